package org.sitemeta.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;

/** Parses documents for tests. */
public final class Samples {
  private Samples() {}

  /** Parses text as a file of unknown origin. */
  public static ParseResult file(String text) {
    return parse(ParseInput.file(text.getBytes(UTF_8), null, null), Options.DEFAULT);
  }

  /** Parses text as a document that was fetched from the URL. */
  public static ParseResult fetched(String url, String text) {
    return fetched(url, text, Options.DEFAULT);
  }

  public static ParseResult fetched(String url, String text, Options options) {
    String domain = Domains.of(WebUrl.parse(url).host());
    return parse(
        new ParseInput(text.getBytes(UTF_8), url, url, null, domain, Roles.DOCUMENT), options);
  }

  /** Parses, and fails the test where the parser would hide a defect behind an outcome. */
  public static ParseResult parse(ParseInput input, Options options) {
    ParseResult result = new Parser(options).parse(input);
    if (result.fault() != null) {
      throw new AssertionError(result.fault());
    }
    return result;
  }

  /** Returns each diagnostic as {@code code@line}. */
  public static List<String> faults(ParseResult result) {
    return result.diagnostics().stream()
        .map(each -> each.getCode() + (each.getLine() == null ? "" : "@" + each.getLine()))
        .toList();
  }

  /** Returns each facet as {@code name:step/step}. */
  public static List<String> facets(Adjunct adjunct) {
    return adjunct.getFacets().stream()
        .map(facet -> facet.getName() + ':' + String.join("/", facet.getPath()))
        .toList();
  }

  public static Adjunct ofKind(ParseResult result, String kind) {
    return result.adjuncts().stream()
        .filter(each -> each.getKind().equals(kind))
        .findFirst()
        .orElseThrow();
  }
}
