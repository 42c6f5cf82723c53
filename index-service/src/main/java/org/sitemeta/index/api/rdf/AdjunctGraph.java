package org.sitemeta.index.api.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/**
 * An adjunct as a named graph that a strict RDF reader takes. Sites write IRIs and language tags
 * loosely, and one bad term would cost the reader a whole file.
 */
record AdjunctGraph(String name, List<Statement> statements) {
  private static final String SOURCE = "http://purl.org/dc/terms/source";
  private static final String LANGUAGE_STRING =
      "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:(?!(//)?(#|\\z))");
  private static final Pattern IPV6_HOST = Pattern.compile("[a-zA-Z]+://\\[[0-9a-fA-F:.]+]");
  private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]{2,8}(-[a-zA-Z0-9]{1,8}){0,12}");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  static AdjunctGraph of(Adjunct adjunct) {
    String name = iri("urn:sitemeta:adjunct:" + adjunct.getDomain() + '/' + adjunct.getAdjunctId());
    if (adjunct.getStatements().isEmpty()) {
      // N-Quads cannot write an empty graph.
      String source = iri(adjunct.getSourceUrl());
      return new AdjunctGraph(name, List.of(new Statement(name, SOURCE, source, true, null, null)));
    }
    // A label's scope is the whole file, so two adjuncts' nodes must not share one.
    String scope = UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString().replace("-", "");
    return new AdjunctGraph(
        name, adjunct.getStatements().stream().map(s -> strict(s, scope)).toList());
  }

  static boolean isBlank(String node) {
    return node.startsWith("_:");
  }

  private static Statement strict(Statement loose, String scope) {
    String subject = node(loose.getSubject(), scope);
    String predicate = iri(loose.getPredicate());
    if (loose.getResource()) {
      return new Statement(subject, predicate, node(loose.getObject(), scope), true, null, null);
    }
    String language = language(loose.getLanguage());
    String datatype = loose.getDatatype();
    String type =
        (language != null || datatype == null || datatype.equals(LANGUAGE_STRING))
            ? null
            : iri(datatype);
    return new Statement(subject, predicate, loose.getObject(), false, type, language);
  }

  private static @Nullable String language(@Nullable String loose) {
    String tag = loose == null ? "" : loose.strip().replace('_', '-');
    return LANGUAGE.matcher(tag).matches() ? tag : null;
  }

  private static String node(String loose, String scope) {
    if (!isBlank(loose)) {
      return iri(loose);
    }
    var label = new StringBuilder("_:g").append(scope);
    for (char c : loose.substring(2).toCharArray()) {
      if (c < 0x80 && Character.isLetterOrDigit(c)) {
        label.append(c);
      } else {
        label.append('_').append(HEX.toHexDigits(c));
      }
    }
    return label.toString();
  }

  private static String iri(String loose) {
    var iri = new StringBuilder(SCHEME.matcher(loose).lookingAt() ? "" : "urn:sitemeta:relative:");
    var host = IPV6_HOST.matcher(loose);
    int start = host.lookingAt() ? host.end() : 0;
    iri.append(loose, 0, start);
    int fragment = loose.indexOf('#');
    for (int i = start; i < loose.length(); i++) {
      char c = loose.charAt(i);
      if (isForbidden(c) || (c == '#' && i != fragment) || (c == '%' && !isEscape(loose, i))) {
        for (byte b : String.valueOf(c).getBytes(UTF_8)) {
          iri.append('%').append(HEX.toHexDigits(b));
        }
      } else {
        iri.append(c);
      }
    }
    return iri.toString();
  }

  private static boolean isForbidden(char c) {
    return Character.isISOControl(c)
        || Character.isSpaceChar(c)
        || c >= 0xfff0
        || "<>\"{}|^`\\[]".indexOf(c) >= 0;
  }

  private static boolean isEscape(String text, int at) {
    return at + 2 < text.length()
        && HexFormat.isHexDigit(text.charAt(at + 1))
        && HexFormat.isHexDigit(text.charAt(at + 2));
  }
}
