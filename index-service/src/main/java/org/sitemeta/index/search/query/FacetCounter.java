package org.sitemeta.index.search.query;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sitemeta.index.terms.Categories;
import org.sitemeta.index.terms.CountryFacet;
import org.sitemeta.index.terms.FacetPaths;
import org.sitemeta.index.terms.TextNormalizer;
import org.sitemeta.schemas.Facet;

/**
 * Counts adjuncts by facet step. A step counts wherever in a path it stands, as a filter matches it
 * anywhere; it is shown only where it is the next choice on some path.
 */
final class FacetCounter {
  private static final int MAX_FACETS = 100;

  private final Set<String> selected;
  private final Set<String> wanted;
  private final FacetOptions options;
  private final Map<String, Name> names = new HashMap<>();
  private int counted;

  /** Counts an adjunct once, however often it has the thing. */
  private static final class Counter {
    int count;
    int lastAdjunct;

    void countOnce(int adjunct) {
      if (adjunct != lastAdjunct) {
        lastAdjunct = adjunct;
        count++;
      }
    }
  }

  private static final class Step {
    final Counter counter = new Counter();
    boolean selected;
    List<String> shownAs = List.of();
    int bestFit;
  }

  /** Has its steps by their keys, and by their spellings, since a key is dear to work out. */
  private record Name(
      String label, Counter counter, Map<String, Step> steps, Map<String, Step> spellings) {}

  /** Starts a count under facet filters, given as step keys. */
  FacetCounter(List<String> selected, FacetOptions options) {
    this.selected = new HashSet<>(selected);
    for (String step : selected) {
      String country = CountryFacet.countryOf(step);
      if (country != null) {
        this.selected.add(CountryFacet.stepKey(country));
      }
    }
    this.wanted = options.names().stream().map(TextNormalizer::label).collect(Collectors.toSet());
    this.options = options;
  }

  int counted() {
    return counted;
  }

  /** Counts the facets of one adjunct. */
  void add(List<Facet> facets) {
    counted++;
    for (Facet facet : facets) {
      String key = TextNormalizer.label(facet.getName());
      if (wanted.isEmpty() || wanted.contains(key)) {
        Name name =
            names.computeIfAbsent(
                key,
                k -> new Name(facet.getName(), new Counter(), new HashMap<>(), new HashMap<>()));
        name.counter.countOnce(counted);
        addPath(name, facet.getPath());
      }
    }
  }

  private void addPath(Name name, List<String> path) {
    var steps = new Step[path.size()];
    int firstChoice = 0;
    for (int i = 0; i < steps.length; i++) {
      steps[i] = name.spellings.computeIfAbsent(path.get(i), spelling -> stepOf(name, spelling));
      steps[i].counter.countOnce(counted);
      if (steps[i].selected) {
        firstChoice = i + 1;
      }
    }
    int selectedAbove = 0;
    for (int i = 0; i < steps.length; i++) {
      // Of a step's several paths, the one shown has the most selected steps above it, and then
      // the fewest levels between those and it.
      int fit = selectedAbove * FacetOptions.MAX_LEVELS - Math.max(0, i - firstChoice);
      boolean choice = i >= firstChoice && i < firstChoice + options.levels();
      boolean better = steps[i].shownAs.isEmpty() || fit > steps[i].bestFit;
      if ((choice || steps[i].selected) && better && !path.get(i).isEmpty()) {
        steps[i].bestFit = fit;
        steps[i].shownAs = List.copyOf(path.subList(0, i + 1));
      }
      selectedAbove += steps[i].selected ? 1 : 0;
    }
  }

  private Step stepOf(Name name, String spelling) {
    String key = FacetPaths.stepKey(name.label, spelling);
    Step step = name.steps.computeIfAbsent(key, unused -> new Step());
    step.selected = selected.contains(key);
    return step;
  }

  FacetCounts result(boolean capped) {
    List<FacetCounts.Counted> facets =
        names.values().stream()
            .sorted(
                Comparator.comparingInt((Name name) -> -name.counter.count)
                    .thenComparing(Name::label))
            .limit(MAX_FACETS)
            .map(this::valuesOf)
            .toList();
    return new FacetCounts(facets, counted, capped);
  }

  private FacetCounts.Counted valuesOf(Name name) {
    List<FacetCounts.Value> values =
        name.steps.values().stream()
            .filter(step -> !step.shownAs.isEmpty())
            .map(
                step ->
                    new FacetCounts.Value(
                        step.shownAs.get(step.shownAs.size() - 1),
                        Categories.name(name.label, step.shownAs.get(step.shownAs.size() - 1)),
                        step.counter.count,
                        step.shownAs,
                        step.selected))
            .sorted(
                Comparator.comparing((FacetCounts.Value value) -> !value.selected())
                    .thenComparingInt(value -> -value.count())
                    .thenComparing(FacetCounts.Value::value))
            .toList();
    long chosen = values.stream().filter(FacetCounts.Value::selected).count();
    int shown = (int) Math.min(values.size(), chosen + options.limit());
    return new FacetCounts.Counted(name.label, values.subList(0, shown), values.size() - shown);
  }
}
