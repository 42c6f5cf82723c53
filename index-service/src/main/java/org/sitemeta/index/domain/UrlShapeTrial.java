package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the pages of one shape of URL. A few are fetched as samples, and the shape is
 * accepted once two of them each give a place of their own, or lead to pages that do.
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class UrlShapeTrial {
  private static final int HITS_NEEDED = 2;
  private static final int MAX_SAMPLES = 12;

  /** One page that was tried. */
  @JsonInclude(JsonInclude.Include.NON_DEFAULT)
  static final class Sample {
    /** The key of the page that listed it. */
    private String listedBy = "";

    private boolean finished;

    /** It was read. One that failed says nothing of its shape. */
    private boolean read;

    private boolean leadsToPlaces;
    private List<Integer> places = List.of();
  }

  private boolean accepted;

  /** The words of its URLs speak of branches. */
  private boolean likely;

  /** The most links of this shape that one list had. */
  private int size;

  private final Map<String, Sample> samples = new LinkedHashMap<>();

  /** The positions of the sources that have deferred links of this shape. */
  private final List<Long> lists = new ArrayList<>();

  boolean isAccepted() {
    return accepted;
  }

  boolean isLikely() {
    return likely;
  }

  int size() {
    return size;
  }

  List<Long> lists() {
    return lists;
  }

  void noteLinks(int count, boolean areLikely) {
    size = Math.max(size, count);
    likely |= areLikely;
  }

  void accept() {
    accepted = true;
    samples.clear();
  }

  boolean hasSample(String key) {
    return samples.containsKey(key);
  }

  boolean isTried() {
    return !samples.isEmpty();
  }

  boolean isBeingTried() {
    return samples.values().stream().anyMatch(sample -> !sample.finished);
  }

  void addSample(String key, String listedBy) {
    Sample sample = new Sample();
    sample.listedBy = listedBy;
    samples.put(key, sample);
  }

  /** Notes a sample's result: the places that it adds, or null if it could not be read. */
  void finishSample(String key, @Nullable List<Integer> places) {
    Sample sample = Objects.requireNonNull(samples.get(key));
    sample.finished = true;
    if (places != null) {
      sample.read = true;
      sample.places = places;
    }
  }

  /** Stops waiting for samples that were retired, or never got a result. */
  void finishAllSamples() {
    samples.values().forEach(sample -> sample.finished = true);
  }

  /** Notes that a page leads to places, and tells whether that is news about a sample. */
  boolean markLeadingToPlaces(String key) {
    Sample sample = samples.get(key);
    if (sample == null || sample.leadsToPlaces) {
      return false;
    }
    sample.leadsToPlaces = true;
    return true;
  }

  /** Returns the places that all of several samples have, such as the head office's. */
  Set<Integer> placesOfEverySample() {
    List<Sample> read = samples.values().stream().filter(sample -> sample.read).toList();
    Set<Integer> shared = new HashSet<>(read.size() < 2 ? List.of() : read.get(0).places);
    read.forEach(sample -> shared.retainAll(sample.places));
    return shared;
  }

  /** Returns for each sample that speaks for the shape the key of the page that listed it. */
  List<String> listsOfHits(Set<Integer> commonPlaces) {
    Map<Integer, Integer> uses = new HashMap<>();
    samples
        .values()
        .forEach(sample -> sample.places.forEach(place -> uses.merge(place, 1, Integer::sum)));
    uses.keySet().removeAll(commonPlaces);
    return samples.values().stream()
        .filter(
            sample ->
                sample.leadsToPlaces
                    || sample.places.stream().anyMatch(place -> uses.getOrDefault(place, 0) == 1))
        .map(sample -> sample.listedBy)
        .toList();
  }

  boolean hasEnoughHits(Set<Integer> commonPlaces) {
    return listsOfHits(commonPlaces).size() >= HITS_NEEDED;
  }

  /**
   * Returns how many more to try now. A likely shape gets more chances, and so does a near miss.
   */
  int samplesWanted(Set<Integer> commonPlaces) {
    if (accepted || isBeingTried()) {
      return 0;
    }
    int round = likely ? 3 : 2;
    int chances = !listsOfHits(commonPlaces).isEmpty() ? 4 * round : likely ? 2 * round : round;
    int read = (int) samples.values().stream().filter(sample -> sample.read).count();
    int left = (likely ? MAX_SAMPLES : Math.max(chances, 2 * round)) - samples.size();
    return Math.max(0, Math.min(round, Math.min(chances - read, left)));
  }
}
