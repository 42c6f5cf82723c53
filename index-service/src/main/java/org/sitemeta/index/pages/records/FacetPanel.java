package org.sitemeta.index.pages.records;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.PageUrl.Parameter;
import org.sitemeta.index.pages.layout.Templates;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.index.search.query.FacetCounts;
import org.sitemeta.index.terms.Categories;
import org.sitemeta.index.terms.CountryFacet;
import org.sitemeta.index.terms.FacetPaths;

/** The facets beside a search, with the links that add and remove their filters. */
final class FacetPanel {
  private static final int SHOWN_VALUES = 6;
  private static final int MAX_VALUES = 20;
  private static final int OPEN_FACETS = 5;
  private static final Map<String, String> NAMES =
      Map.of("naics", "Industry (NAICS)", "type", "Type", "location", "Country and postal code");

  private final PageUrl address;
  private final boolean capped;
  private final List<FacetTree> trees;

  record Group(String name, boolean open, Level level) {}

  /**
   * The values under one parent: those in sight, those behind "More", and the number of the rest.
   */
  record Level(List<Step> steps, List<Step> more, long leftOut) {}

  record Step(Anchor anchor, String count, boolean selected, Level level) {}

  FacetPanel(PageUrl address, FacetCounts counts) {
    this.address = address;
    capped = counts.capped();
    trees = counts.facets().stream().map(FacetTree::new).toList();
  }

  static String facetName(String facet) {
    return NAMES.getOrDefault(facet, facet);
  }

  static String stepName(String facet, String step) {
    if (facet.equals("location")) {
      return ProfileLabels.country(step);
    }
    String name = facet.equals("naics") ? Categories.name(facet, step) : null;
    return name == null ? step : step + " " + name;
  }

  List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    for (FacetTree tree : trees) {
      List<FacetTree.Node> roots = tree.roots();
      boolean selected = roots.stream().anyMatch(FacetTree.Node::hasSelected);
      boolean open = selected || groups.size() < OPEN_FACETS;
      // The facet that is being drilled into stays in sight.
      groups.add(
          selected ? 0 : groups.size(),
          new Group(facetName(tree.name()), open, level(tree.name(), roots)));
    }
    return groups;
  }

  /** Returns the address without a filter. A facet's step takes those below it along. */
  PageUrl without(Parameter filter) {
    String key = stepKey(filter);
    Set<String> gone = trees.stream().flatMap(tree -> tree.selectedBelow(key)).collect(toSet());
    return new PageUrl(
        address.path(),
        address.without(filter).parameters().stream()
            .filter(other -> !gone.contains(stepKey(other)))
            .toList());
  }

  private Level level(String facet, List<FacetTree.Node> nodes) {
    long selected = nodes.stream().filter(FacetTree.Node::hasSelected).count();
    List<Step> steps =
        nodes.stream()
            .sorted(Comparator.comparing(node -> !node.hasSelected()))
            .limit(selected + MAX_VALUES)
            .map(node -> step(facet, node))
            .toList();
    int shown = (int) Math.min(steps.size(), selected + SHOWN_VALUES);
    return new Level(
        steps.subList(0, shown), steps.subList(shown, steps.size()), nodes.size() - steps.size());
  }

  private Step step(String facet, FacetTree.Node node) {
    FacetCounts.Value value = node.value;
    var filter = new Parameter("facet", facet + ":" + value.value());
    PageUrl target = value.selected() ? without(filter) : address.with("facet", filter.value());
    return new Step(
        new Anchor(stepName(facet, value.value()), target.href()),
        Templates.text((long) value.count()) + (capped ? "+" : ""),
        value.selected(),
        level(facet, node.shownChildren()));
  }

  /**
   * Returns the key under which a filter's step is counted, or the empty text for other filters.
   */
  private static String stepKey(Parameter filter) {
    String[] parts = filter.value().split(":", 2);
    if (!filter.name().equals("facet") || parts.length < 2) {
      return "";
    }
    String key = FacetPaths.stepKey(parts[0], parts[1]);
    String country = CountryFacet.countryOf(key);
    return country == null ? key : CountryFacet.stepKey(country);
  }
}
