package org.sitemeta.parser.html.opengraph;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Words;

/** Says in schema.org's terms what Open Graph says, so that one mapping fills the summary. */
public final class SchemaOrgView {
  /** Each schema.org property, and the first Open Graph property that the page has for it. */
  private static final Map<String, List<String>> SOURCES =
      Map.ofEntries(
          source("name", "og:title"),
          source("description", "og:description"),
          source("url", "og:url"),
          source("image", "og:image og:image:url og:image:secure_url"),
          source("sameAs", "og:see_also"),
          source("inLanguage", "og:locale"),
          source("datePublished", "article:published_time og:published_time"),
          source("dateModified", "article:modified_time og:updated_time"),
          source("author", "article:author book:author"),
          source("publisher", "article:publisher"),
          source("articleSection", "article:section"),
          source("keywords", "article:tag book:tag video:tag"),
          source(
              "streetAddress",
              "business:contact_data:street_address og:street-address restaurant:contact_info:street_address og:street_address"),
          source(
              "addressLocality",
              "business:contact_data:locality og:locality restaurant:contact_info:locality"),
          source(
              "addressRegion",
              "business:contact_data:region og:region restaurant:contact_info:region"),
          source(
              "postalCode",
              "business:contact_data:postal_code og:postal-code restaurant:contact_info:postal_code og:postal_code"),
          source(
              "addressCountry",
              "business:contact_data:country_name og:country-name restaurant:contact_info:country_name og:country_name"),
          source("email", "business:contact_data:email og:email restaurant:contact_info:email"),
          source(
              "telephone",
              "business:contact_data:phone_number og:phone_number restaurant:contact_info:phone_number"),
          source("faxNumber", "business:contact_data:fax_number og:fax_number"),
          source("latitude", "place:location:latitude og:latitude"),
          source("longitude", "place:location:longitude og:longitude"));

  private static final String HOURS_DAY = "http://ogp.me/ns/business#hours:day";

  private SchemaOrgView() {}

  /** A web page with the properties of the entity that {@link OpenGraph} read. */
  public static Entity of(Entity openGraph, Page page) {
    Entity view = new Entity(page, null);
    Map<String, Set<Value>> said = openGraph.properties();
    SOURCES.forEach(
        (property, predicates) -> {
          for (String predicate : predicates) {
            if (said.containsKey(predicate)) {
              add(view, property, said.get(predicate));
              return;
            }
          }
        });
    // These come second, and so count only where Open Graph gave none.
    add(view, "name", said.getOrDefault(Vocabulary.DC + "title", Set.of()));
    add(view, "description", said.getOrDefault(Vocabulary.DC + "description", Set.of()));
    String canonical = page.outline().canonical();
    if (!canonical.isEmpty() && !said.containsKey(OpenGraph.OG + "url")) {
      add(view, "url", Set.of(new Value.Iri(page.resolve(canonical))));
    }
    if (said.containsKey(HOURS_DAY)) {
      BusinessHours.read(page)
          .forEach(day -> view.add(Vocabulary.SCHEMA + "openingHoursSpecification", day));
    }
    view.addType(Vocabulary.SCHEMA + "WebPage");
    if (said.getOrDefault(OpenGraph.OG + "type", Set.of()).contains(new Value.Literal("article"))) {
      view.addType(Vocabulary.SCHEMA + "Article");
    }
    return view;
  }

  private static void add(Entity view, String property, Set<Value> values) {
    values.forEach(value -> view.add(Vocabulary.SCHEMA + property, value));
  }

  private static Map.Entry<String, List<String>> source(String property, String names) {
    return Map.entry(property, Words.of(names).stream().map(OpenGraph::predicate).toList());
  }
}
