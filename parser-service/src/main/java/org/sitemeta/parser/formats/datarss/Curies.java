package org.sitemeta.parser.formats.datarss;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Expands the compact names and the relative URLs of one document. */
final class Curies {
  private static final int MAX_CACHED = 4096;

  /** The prefixes of the SearchMonkey profile, which hold whether a feed names it or not. */
  private static final Map<String, String> PROFILE = profile();

  private record Expansion(String prefix, @Nullable String declared, String iri) {}

  private final ParseContext context;
  private final WorkBudget memory;
  private final Map<String, Expansion> expansions = new HashMap<>();

  Curies(ParseContext context, WorkBudget memory) {
    this.context = context;
    this.memory = memory;
  }

  /** Returns the IRI. A name whose prefix is unknown, as that of a whole IRI is, stays as it is. */
  String expand(String curie, XmlElement scope) {
    memory.spend(WorkBudget.NODE, scope.line());
    Expansion known = expansions.get(curie);
    if (known != null && Objects.equals(known.declared(), scope.namespaceOf(known.prefix()))) {
      return known.iri();
    }
    int colon = curie.indexOf(':');
    if (colon < 1) {
      context.warnOnce(
          "datarss-bad-value",
          scope.line(),
          "Write " + Texts.quote(curie) + " with its vocabulary's prefix, as in \"dc:title\".");
      return curie;
    }
    String prefix = curie.substring(0, colon);
    String declared = scope.namespaceOf(prefix);
    String start = declared == null || declared.isEmpty() ? PROFILE.get(prefix) : declared;
    String iri =
        start == null || curie.startsWith("//", colon + 1)
            ? curie
            : start + curie.substring(colon + 1);
    memory.spend(iri.length(), scope.line());
    if (expansions.size() < MAX_CACHED) {
      expansions.put(curie, new Expansion(prefix, declared, iri));
    }
    return iri;
  }

  /** Returns an absolute URL, or what a CURIE in square brackets stands for. */
  String url(String reference, XmlElement scope) {
    if (Urls.hasScheme(reference)) {
      return reference;
    }
    if (reference.startsWith("[") && reference.endsWith("]")) {
      String curie = reference.substring(1, reference.length() - 1);
      // The site's labels must not meet the ones that are counted out to items without a resource.
      return curie.startsWith("_:") ? "_:n" + curie.substring(2) : expand(curie, scope);
    }
    String base = scope.base(context.finalUrl());
    memory.spend(base.length(), scope.line());
    return Urls.resolve(base, reference);
  }

  private static Map<String, String> profile() {
    Map<String, String> prefixes = new HashMap<>();
    String own =
        "action assert commerce context feed finance job media news page product reference resume"
            + " social tagspace";
    for (String prefix : own.split(" ", -1)) {
      prefixes.put(prefix, "http://search.yahoo.com/searchmonkey/" + prefix + '/');
    }
    for (String prefix : "country currency use".split(" ", -1)) {
      prefixes.put(prefix, "http://search.yahoo.com/searchmonkey-datatype/" + prefix + '/');
    }
    prefixes.put("rel", "http://search.yahoo.com/searchmonkey-relation/");
    prefixes.put("abmeta", "http://www.abmeta.org/ns#");
    prefixes.put("cc", "http://creativecommons.org/ns#");
    prefixes.put("dbpedia", "http://dbpedia.org/resource/");
    prefixes.put("dc", "http://purl.org/dc/terms/");
    prefixes.put("fb", "http://rdf.freebase.com/");
    prefixes.put("foaf", "http://xmlns.com/foaf/0.1/");
    prefixes.put("geo", "http://www.georss.org/georss#");
    prefixes.put("gr", "http://purl.org/goodrelations/v1#");
    prefixes.put("owl", "http://www.w3.org/2002/07/owl#");
    prefixes.put("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#");
    prefixes.put("rdfs", "http://www.w3.org/2000/01/rdf-schema#");
    prefixes.put("review", "http://purl.org/stuff/rev#");
    prefixes.put("sioc", "http://rdfs.org/sioc/ns#");
    prefixes.put("stag", "http://semantictagging.org/ns#");
    prefixes.put("umbel", "http://umbel.org/umbel/sc/");
    prefixes.put("vcal", "http://www.w3.org/2002/12/cal/icaltzd#");
    prefixes.put("vcard", "http://www.w3.org/2006/vcard/ns#");
    prefixes.put("xfn", "http://gmpg.org/xfn/11#");
    prefixes.put("xhtml", "http://www.w3.org/1999/xhtml/vocab#");
    prefixes.put("xsd", "http://www.w3.org/2001/XMLSchema#");
    return prefixes;
  }
}
