package org.sitemeta.index.pages.records;

import java.util.List;
import java.util.Set;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.PageUrl.Parameter;
import org.sitemeta.index.pages.layout.SelectOption;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.index.pages.parts.ResultPage;
import org.sitemeta.index.pages.parts.SearchTabs;
import org.sitemeta.index.search.query.FacetCounts;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Place;

/**
 * What the search over records shows.
 *
 * @param query the address as filters of the API
 */
record SearchView(PageUrl address, PageUrl query, ResultPage<Adjunct> page, FacetCounts counts) {
  private static final List<String> KINDS =
      List.of("business", "site", "page", "topic", "channel", "item", "thing");
  private static final Set<String> FORM_FIELDS =
      Set.of("q", "kind", "format", "near", "merged", RecordSearch.UNTITLED);

  record Result(Anchor title, Anchor domain, Adjunct adjunct, String summary, String place) {}

  String q() {
    return address.first("q");
  }

  String near() {
    return address.first("near");
  }

  boolean merged() {
    return address.first("merged").equals("true");
  }

  boolean untitled() {
    return address.first(RecordSearch.UNTITLED).equals("true");
  }

  String withUntitled() {
    return address.replacing(RecordSearch.UNTITLED, "true").href();
  }

  List<SearchTabs.Tab> tabs() {
    return SearchTabs.of(address);
  }

  List<SelectOption> kinds() {
    return SelectOption.among(KINDS, address.first("kind"), ProfileLabels::label);
  }

  List<SelectOption> formats() {
    return SelectOption.among(Formats.ALL.enabled(), address.first("format"), Labels::format);
  }

  /** Returns the filters that the form has no field for, and must carry along. */
  List<Parameter> hidden() {
    return address.besides(FORM_FIELDS);
  }

  /** Returns a link for each filter that takes it away. */
  List<Anchor> filters() {
    FacetPanel facets = new FacetPanel(address, counts);
    return address.without("q").parameters().stream()
        .map(parameter -> new Anchor(label(parameter), facets.without(parameter).href()))
        .toList();
  }

  boolean filtered() {
    return !address.parameters().isEmpty();
  }

  String total() {
    return (counts.capped() ? "More than " : "") + Labels.count(counts.counted(), "record");
  }

  List<Result> results() {
    return page.items().stream().map(SearchView::result).toList();
  }

  List<FacetPanel.Group> groups() {
    return new FacetPanel(address, counts).groups();
  }

  List<Anchor> exports() {
    PageUrl export = query.at("/v1/export");
    return List.of(
        new Anchor("CSV", export.with("as", "csv").href()),
        new Anchor("JSON Lines", export.with("as", "jsonl").href()));
  }

  private static String label(Parameter filter) {
    String[] step = filter.value().split(":", 2);
    if (filter.name().equals("facet") && step.length == 2) {
      return FacetPanel.facetName(step[0]) + ": " + FacetPanel.stepName(step[0], step[1]);
    }
    return switch (filter.name()) {
      case RecordSearch.UNTITLED -> "With untitled records";
      case "merged" -> "With merged topics";
      case "format" -> "Format: " + Labels.format(filter.value());
      default -> ProfileLabels.label(filter.name()) + ": " + filter.value();
    };
  }

  private static Result result(Adjunct adjunct) {
    String description = adjunct.getDescription();
    Place place = adjunct.getPlaces().isEmpty() ? null : adjunct.getPlaces().get(0);
    String where =
        place == null
            ? ""
            : Labels.join(", ", place.getLocality(), place.getRegion(), place.getCountry());
    return new Result(
        Anchor.record(adjunct),
        Anchor.domain(adjunct.getDomain()),
        adjunct,
        description == null ? "" : Truncation.abbreviate(description, 240),
        Truncation.abbreviate(where, 80));
  }
}
