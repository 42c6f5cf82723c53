package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.schemas.Place;

/**
 * Fills an adjunct's summary fields from an entity, by schema.org's names and their older likes.
 */
public final class SummaryMapper {
  /** Three capitals alone are a country, such as "USA". */
  private static final Pattern LANGUAGE_TAG =
      Pattern.compile("(?![A-Z]{3}$)[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{1,8}){0,6}");

  private static final Pattern NAICS = Pattern.compile("[0-9]{2,6}");

  private SummaryMapper() {}

  /** A draft with all but its identity and statements. */
  public static AdjunctDraft of(Entity entity, String format, Page page) {
    return map(entity, kind(entity), format, page);
  }

  /** The same for an entity that its place in the page shows to be a business. */
  public static AdjunctDraft ofBusiness(Entity entity, String format, Page page) {
    return map(entity, "business", format, page);
  }

  private static AdjunctDraft map(Entity entity, String kind, String format, Page page) {
    AdjunctDraft draft =
        new AdjunctDraft(format, kind, 0)
            .subject(subject(entity, kind, page))
            .title(Prose.plain(title(entity, kind)))
            .description(
                Prose.plain(PropertyValues.firstProse(entity, "description", "abstract", "note")))
            .language(language(entity, page))
            .publishedAt(
                page.date(
                    PropertyValues.first(
                        entity, "datepublished", "uploaddate", "datecreated", "issued", "created")))
            .updatedAt(page.date(PropertyValues.first(entity, "datemodified", "modified", "rev")));
    addFacets(draft, entity);
    for (Place place : Places.of(entity, page)) {
      draft.place(place);
      String country = place.getCountry();
      String code = place.getPostalCode();
      draft.facet("location", List.of(country == null ? "" : country, code == null ? "" : code));
    }
    Contacts.addTo(draft, entity, page);
    Links.addTo(draft, entity, page);
    return draft;
  }

  private static String kind(Entity entity) {
    if (TypeHierarchy.isA(entity, "Organization")) {
      return "business";
    }
    if (TypeHierarchy.isA(entity, "WebSite")) {
      return "site";
    }
    return TypeHierarchy.isA(entity, "WebPage") || TypeHierarchy.isA(entity, "Article")
        ? "page"
        : "thing";
  }

  private static @Nullable String subject(Entity entity, String kind, Page page) {
    String url = Links.url(entity, page);
    if (url == null && kind.equals("page")) {
      url = Links.first(entity, page, "mainentityofpage");
    }
    if (url != null) {
      return url;
    }
    String id = entity.id();
    if (id != null && Vocabulary.isWeb(id)) {
      return Links.checked(id, page);
    }
    if (kind.equals("site")) {
      return Urls.resolve(page.url(), "/");
    }
    return TypeHierarchy.isA(entity, "WebPage") ? page.url() : null;
  }

  private static @Nullable String title(Entity entity, String kind) {
    String name =
        kind.equals("business")
            ? PropertyValues.first(entity, "name", "headline", "fn")
            : PropertyValues.firstProse(entity, "name", "headline", "fn");
    if (name != null) {
      return name;
    }
    // A person's "title" is a job.
    List<String> parts = new ArrayList<>(PropertyValues.all(entity, "givenname"));
    parts.addAll(PropertyValues.all(entity, "familyname"));
    return parts.isEmpty()
        ? PropertyValues.first(entity, "legalname", "organizationname", "org", "title")
        : String.join(" ", parts);
  }

  private static @Nullable String language(Entity entity, Page page) {
    List<String> tags = new ArrayList<>(PropertyValues.all(entity, "inlanguage"));
    for (Value name : entity.values("name", "headline", "title")) {
      if (name instanceof Value.Literal literal && literal.language() != null) {
        tags.add(literal.language());
      }
    }
    tags.add(page.outline().language());
    for (String tag : tags) {
      if (LANGUAGE_TAG.matcher(tag).matches()) {
        return tag.replace('_', '-');
      }
    }
    return null;
  }

  private static void addFacets(AdjunctDraft draft, Entity entity) {
    for (String type : entity.types()) {
      TypeHierarchy.paths(type).forEach(path -> draft.facet("type", path));
    }
    for (String code : PropertyValues.all(entity, "naics")) {
      List<String> prefixes = new ArrayList<>();
      for (int length = 2; length <= code.length() && NAICS.matcher(code).matches(); length++) {
        prefixes.add(code.substring(0, length));
      }
      draft.facet("naics", prefixes);
    }
    for (String keywords : PropertyValues.all(entity, "keywords")) {
      for (String keyword : keywords.split(",", -1)) {
        draft.facet("keyword", keyword);
      }
    }
    for (String name : List.of("articlesection", "category")) {
      PropertyValues.all(entity, name).forEach(category -> draft.facet("category", category));
    }
  }
}
