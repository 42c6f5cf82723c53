package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.ParsedAdjunct;

/** Works out what a page that was read in the search for branches says about its shape. */
final class BranchPageEvaluator {
  /** A page with more is a list, whose places are not kept. */
  private static final int MAX_PLACES_OF_BRANCH = 4;

  private static final int MAX_LINKS_COMPARED = 100;

  private final Domain domain;
  private final UrlShapeTrials trials;

  BranchPageEvaluator(Domain domain) {
    this.domain = domain;
    trials = domain.shapeTrials();
  }

  /** Notes the places of a page's result, and judges it if it is a sample. */
  void read(Source page, Fetch fetch, Iterable<ParsedAdjunct> adjuncts) {
    SourceOutcome outcome = Objects.requireNonNull(page.outcome());
    boolean read =
        fetch.getResult().equals(FetchResults.FETCHED)
            && !page.isUnconfirmed()
            && (outcome.is(SourceOutcome.PARSED) || outcome.is(SourceOutcome.ABSENT));
    List<Integer> places = read ? PlaceFingerprints.of(adjuncts) : List.of();
    if (read || page.adjunctCount() == 0) {
      page.recordPlaces(
          trials.ownPlaces(places).size() <= MAX_PLACES_OF_BRANCH ? places : List.of());
    }
    if (trials.isSample(page.key())) {
      trials.finishSample(page.key(), read ? withoutKnown(places, page) : null);
    }
  }

  /** Tells whether a page has one place beside those that the whole site repeats. */
  boolean isBranchPage(Source page) {
    return trials.ownPlaces(page.content().places()).size() == 1;
  }

  /** Leaves out the places that the page above it gives, or one that it links to. */
  private List<Integer> withoutKnown(List<Integer> places, Source page) {
    if (places.isEmpty()) {
      return places;
    }
    String above = page.key().replaceFirst("/[^/]+/?$", "");
    List<String> keys = new ArrayList<>(List.of(above, above + "/", above + ".html"));
    page.links().all().stream().limit(MAX_LINKS_COMPARED).forEach(link -> keys.add(link.source()));
    domain.sources().prefetch(keys);
    List<Integer> known =
        keys.stream()
            .map(domain::source)
            .filter(Objects::nonNull)
            .filter(other -> isBranchPage(other) && !trials.isSample(other.key()))
            .flatMap(other -> trials.ownPlaces(other.content().places()).stream())
            .toList();
    return places.stream()
        .filter(place -> known.stream().noneMatch(other -> PlaceFingerprints.covers(other, place)))
        .toList();
  }
}
