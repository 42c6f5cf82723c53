package org.sitemeta.parser.html.markup;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The IRIs of the vocabularies in pages, and the one spelling of schema.org. */
public final class Vocabulary {
  public static final String SCHEMA = "http://schema.org/";
  public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  public static final String XSD = "http://www.w3.org/2001/XMLSchema#";
  public static final String DC = "http://purl.org/dc/terms/";
  public static final String VCARD = "http://www.w3.org/2006/vcard/ns#";

  private static final Pattern SCHEMA_SPELLING =
      Pattern.compile(
          "(?:https?:)?(?://)?(?:www\\.)?schema\\.org(?:[/#]+|$)", Pattern.CASE_INSENSITIVE);

  /** The part of RDFa's initial context that pages use. Sites rely on it in JSON-LD too. */
  private static final Map<String, String> PREFIXES =
      Map.ofEntries(
          Map.entry("schema", SCHEMA),
          Map.entry("rdf", RDF),
          Map.entry("xsd", XSD),
          Map.entry("dc", DC),
          Map.entry("dcterms", DC),
          Map.entry("vcard", VCARD),
          Map.entry("as", "https://www.w3.org/ns/activitystreams#"),
          Map.entry("cc", "http://creativecommons.org/ns#"),
          Map.entry("ctag", "http://commontag.org/ns#"),
          Map.entry("dc11", "http://purl.org/dc/elements/1.1/"),
          Map.entry("dcat", "http://www.w3.org/ns/dcat#"),
          Map.entry("foaf", "http://xmlns.com/foaf/0.1/"),
          Map.entry("gr", "http://purl.org/goodrelations/v1#"),
          Map.entry("ical", "http://www.w3.org/2002/12/cal/icaltzd#"),
          Map.entry("og", "http://ogp.me/ns#"),
          Map.entry("org", "http://www.w3.org/ns/org#"),
          Map.entry("owl", "http://www.w3.org/2002/07/owl#"),
          Map.entry("prov", "http://www.w3.org/ns/prov#"),
          Map.entry("rdfa", "http://www.w3.org/ns/rdfa#"),
          Map.entry("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
          Map.entry("rev", "http://purl.org/stuff/rev#"),
          Map.entry("sioc", "http://rdfs.org/sioc/ns#"),
          Map.entry("skos", "http://www.w3.org/2004/02/skos/core#"),
          Map.entry("v", "http://rdf.data-vocabulary.org/#"),
          Map.entry("void", "http://rdfs.org/ns/void#"),
          Map.entry("xhv", "http://www.w3.org/1999/xhtml/vocab#"));

  private Vocabulary() {}

  /** The namespace of a prefix that needs no declaration, or null. */
  public static @Nullable String prefix(String prefix) {
    return PREFIXES.get(prefix);
  }

  /** The IRI, with any spelling of schema.org's namespace replaced by {@link #SCHEMA}. */
  public static String canonical(String iri) {
    if (iri.startsWith(SCHEMA) && !iri.endsWith("/")) {
      return iri;
    }
    Matcher spelling = SCHEMA_SPELLING.matcher(iri);
    if (!spelling.lookingAt()) {
      return iri;
    }
    int end = iri.endsWith("/") ? iri.length() - 1 : iri.length();
    return SCHEMA + iri.substring(spelling.end(), Math.max(end, spelling.end()));
  }

  /** What follows the IRI's last slash, hash or colon. */
  public static String localName(String iri) {
    int start = iri.length();
    while (start > 0 && "/#:".indexOf(iri.charAt(start - 1)) < 0) {
      start--;
    }
    return iri.substring(start);
  }

  /** Whether the text starts with a scheme and a colon. */
  public static boolean isAbsolute(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (i == 0 || !(Character.isDigit(c) || c == '+' || c == '-' || c == '.'))) {
        return i > 0 && c == ':';
      }
    }
    return false;
  }

  /** Whether the text starts as an http or https URL does. */
  public static boolean isWeb(String text) {
    return text.regionMatches(true, 0, "http://", 0, 7)
        || text.regionMatches(true, 0, "https://", 0, 8);
  }
}
