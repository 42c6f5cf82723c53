package org.sitemeta.index.search.query;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.index.terms.Categories;
import org.sitemeta.index.terms.FacetPaths;
import org.sitemeta.index.terms.SubjectKeys;
import org.sitemeta.index.terms.Term;
import org.sitemeta.index.terms.Tokenizer;

/**
 * What a query asks for. An adjunct must pass every filter.
 *
 * @param text all of whose words it must hold, in some form
 * @param formats one of which it must have, unless there are none
 * @param kinds one of which it must have, unless there are none
 * @param facets the keys of facet steps, all of which it must have
 * @param merged whether a step that is an XFML topic also stands for those merged with it
 * @param categories one of which it must be in, unless there are none
 * @param titled whether it must have a title
 */
public record Filters(
    @Nullable TextQuery text,
    List<String> formats,
    List<String> kinds,
    @Nullable String domain,
    @Nullable String subject,
    @Nullable String adjunctName,
    List<String> facets,
    boolean merged,
    @Nullable GeoCircle near,
    List<String> categories,
    boolean titled) {

  /** The names of the query parameters that filter. */
  public static final Set<String> PARAMETERS =
      Set.of(
          "q",
          "format",
          "kind",
          "domain",
          "subject",
          "adjunctName",
          "facet",
          "merged",
          "near",
          "category");

  /** Reads the filters among query parameters, and throws a problem for one that is malformed. */
  public static Filters of(Map<String, List<String>> values) {
    var parameters = new QueryParameters(values);
    String text = parameters.one("q");
    String domain = parameters.one("domain");
    String subject = parameters.one("subject");
    String near = parameters.one("near");
    return new Filters(
        text == null ? null : TextQuery.parse(text),
        lowerCase(parameters.all("format")),
        lowerCase(parameters.all("kind")),
        domain == null ? null : domain(domain),
        subject == null ? null : subject(subject),
        parameters.one("adjunctName"),
        parameters.all("facet").stream().map(Filters::stepKey).distinct().sorted().toList(),
        parameters.flag("merged"),
        near == null ? null : GeoCircle.parse(near),
        lowerCase(parameters.all("category")),
        false);
  }

  static String domain(String name) {
    try {
      return Domains.of(name);
    } catch (BadTargetException e) {
      throw QueryParameters.invalid("domain", "must be a domain name: " + e.getMessage());
    }
  }

  private static String subject(String url) {
    if (!Urls.hasScheme(url)) {
      throw QueryParameters.invalid("subject", "must be an absolute URL");
    }
    return url;
  }

  private static String stepKey(String filter) {
    int colon = filter.indexOf(':');
    if (colon < 1 || colon == filter.length() - 1) {
      throw QueryParameters.invalid("facet", "must be NAME:VALUE, such as naics:722");
    }
    return FacetPaths.stepKey(filter.substring(0, colon), filter.substring(colon + 1));
  }

  private static List<String> lowerCase(List<String> values) {
    return values.stream().map(value -> value.toLowerCase(Locale.ROOT)).sorted().toList();
  }

  /** Returns the same filters within one domain. */
  public Filters in(String name) {
    return new Filters(
        text,
        formats,
        kinds,
        domain(name),
        subject,
        adjunctName,
        facets,
        merged,
        near,
        categories,
        titled);
  }

  /** Returns the same filters, without the adjuncts that have no title. */
  public Filters withTitle() {
    return new Filters(
        text, formats, kinds, domain, subject, adjunctName, facets, merged, near, categories, true);
  }

  /** Returns what binds a cursor to these filters. Cursors outlive upgrades, so its form stays. */
  String cursorKey() {
    String key =
        "Filters[words=%s, formats=%s, kinds=%s, domain=%s, subject=%s, adjunctName=%s, facets=%s, merged=%s, near=%s]"
            .formatted(
                text == null ? null : text.words(),
                formats,
                kinds,
                domain,
                subject,
                adjunctName,
                facets,
                merged,
                near);
    return categories.isEmpty() && !titled ? key : key + categories + titled;
  }

  /** Returns the condition of all filters but the text and the facets, which need look-ups. */
  TermQuery plain() {
    TermQuery match = TermQuery.ofDomain(domain);
    if (!categories.isEmpty()) {
      match =
          match.andAny(
              categories.stream().flatMap(each -> Categories.termsOf(each).stream()).toList());
    }
    if (titled) {
      match = match.andAny(Ranking.ByWords.lengths(1, Tokenizer.LONG_TITLE));
    }
    if (!formats.isEmpty()) {
      match = match.andAny(formats.stream().map(Term.FORMAT::of).toList());
    }
    if (!kinds.isEmpty()) {
      match = match.andAny(kinds.stream().map(Term.KIND::of).toList());
    }
    if (subject != null) {
      match = match.andAll(List.of(SubjectKeys.termOf(subject)));
    }
    if (adjunctName != null) {
      match = match.andAll(List.of(Term.ADJUNCT_NAME.of(adjunctName)));
    }
    return near == null ? match : match.inRing(near, null);
  }

  Ranking ranking() {
    if (text != null && !text.words().isEmpty()) {
      return new Ranking.ByWords(text.words());
    }
    return near == null ? new Ranking.None() : new Ranking.ByDistance(near);
  }
}
