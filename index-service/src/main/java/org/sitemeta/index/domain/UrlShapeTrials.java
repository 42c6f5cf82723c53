package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A domain's shapes of listed URLs, and which of them are worth fetching. It is kept in its row.
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class UrlShapeTrials {
  /** Stands for the links that need no trial, such as a submitted sitemap's. */
  static final String NO_SHAPE = "";

  private static final int MAX_SHAPES = 200;

  /** Bounds the fetches that find nothing. */
  private static final int MAX_UNLIKELY_FAILURES = 30;

  private static final int UNLIKELY_AT_ONCE = 10;
  private static final int MAX_COMMON_PLACES = 20;

  private final Map<String, UrlShapeTrial> byShape = new LinkedHashMap<>();

  /** The places that pages of different things repeat, such as the head office. */
  private final Set<Integer> commonPlaces = new LinkedHashSet<>();

  static String shapeOf(DiscoveredLink link) {
    return Objects.requireNonNullElse(link.shape(), NO_SHAPE);
  }

  /** Returns the trial of a link's shape, or null if the domain has too many to begin another. */
  @Nullable UrlShapeTrial findOrAdd(DiscoveredLink link) {
    String shape = shapeOf(link);
    UrlShapeTrial trial = byShape.get(shape);
    int limit = link.likely() ? MAX_SHAPES : MAX_SHAPES / 2;
    if (trial == null && (shape.equals(NO_SHAPE) || byShape.size() < limit)) {
      trial = new UrlShapeTrial();
      byShape.put(shape, trial);
      if (shape.equals(NO_SHAPE)) {
        trial.accept();
      }
    }
    return trial;
  }

  UrlShapeTrial get(String shape) {
    return Objects.requireNonNull(byShape.get(shape));
  }

  boolean isAccepted(DiscoveredLink link) {
    UrlShapeTrial trial = byShape.get(shapeOf(link));
    return link.shape() == null || (trial != null && trial.isAccepted());
  }

  /** Returns the accepted shapes of which some list has deferred links. */
  List<String> acceptedWithLinksLeft() {
    return byShape.keySet().stream()
        .filter(shape -> get(shape).isAccepted() && !get(shape).lists().isEmpty())
        .toList();
  }

  boolean isSample(String key) {
    return byShape.values().stream().anyMatch(trial -> trial.hasSample(key));
  }

  /** Returns a page's places without the common ones. */
  List<Integer> ownPlaces(List<Integer> fingerprints) {
    return fingerprints.stream()
        .filter(each -> !commonPlaces.contains(PlaceFingerprints.placeOf(each)))
        .toList();
  }

  /** Notes a sample's result: the fingerprints of the places that it adds, or null if it failed. */
  void finishSample(String key, @Nullable List<Integer> fingerprints) {
    for (UrlShapeTrial trial : byShape.values()) {
      if (trial.hasSample(key)) {
        trial.finishSample(
            key,
            fingerprints == null
                ? null
                : fingerprints.stream().map(PlaceFingerprints::placeOf).toList());
        trial.placesOfEverySample().stream()
            .limit(MAX_COMMON_PLACES - commonPlaces.size())
            .forEach(commonPlaces::add);
      }
    }
    decide();
  }

  void finishAllSamples() {
    byShape.values().forEach(UrlShapeTrial::finishAllSamples);
  }

  /** Notes that a page has led to new pages of an accepted shape. */
  void markLeadingToPlaces(String key) {
    if (mark(key)) {
      decide();
    }
  }

  int samplesWanted(UrlShapeTrial trial) {
    boolean spent =
        !trial.isLikely()
            && !trial.isTried()
            && byShape.values().stream().filter(each -> !each.isLikely() && each.isTried()).count()
                >= MAX_UNLIKELY_FAILURES;
    return spent ? 0 : trial.samplesWanted(commonPlaces);
  }

  /**
   * Returns the shapes to try next. Likely ones go alone and the largest first, so that the branch
   * pages are known by the time that the lists of them are tried.
   */
  List<String> nextToTry() {
    List<String> open =
        byShape.keySet().stream()
            .filter(shape -> !get(shape).lists().isEmpty() && samplesWanted(get(shape)) > 0)
            .sorted(
                Comparator.<String, Boolean>comparing(shape -> !get(shape).isLikely())
                    .thenComparing(shape -> -get(shape).size()))
            .toList();
    int count = !open.isEmpty() && get(open.get(0)).isLikely() ? 1 : UNLIKELY_AT_ONCE;
    return open.subList(0, Math.min(count, open.size()));
  }

  /** A hit also speaks for the list that it was found on, and so on up to the locator. */
  private void decide() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (UrlShapeTrial trial : byShape.values()) {
        boolean enough = trial.hasEnoughHits(commonPlaces);
        if (enough || !trial.isBeingTried()) {
          for (String list : trial.listsOfHits(commonPlaces)) {
            changed |= mark(list);
          }
        }
        if (enough) {
          trial.accept();
        }
      }
    }
  }

  private boolean mark(String key) {
    boolean marked = false;
    for (UrlShapeTrial trial : byShape.values()) {
      marked |= trial.markLeadingToPlaces(key);
    }
    return marked;
  }
}
