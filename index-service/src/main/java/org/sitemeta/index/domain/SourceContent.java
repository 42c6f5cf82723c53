package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What was last read from a source: its format, diagnostics, validators and number of adjuncts. */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class SourceContent {
  /** Some servers answer 304 for ever, so one fetch in this many sends no validators. */
  private static final int UNCONDITIONAL_EVERY = 5;

  private @Nullable String format;
  private @Nullable StoredRefreshHint hint;
  private @Nullable ContentVersion validators;

  /** Fetches in a row that found the body unchanged. */
  private int unchanged;

  /** How many adjuncts the source's range has. */
  private int adjuncts;

  /** Its one adjunct is of the format {@code html}: the page has no structured data. */
  private boolean onlyHtml;

  private @Nullable UnstableGuidSample guidSample;

  /** It is a feed whose guids change at every fetch. */
  private boolean identifiedByLinks;

  /** It had more links than a source may store. */
  @JsonAlias("leadsDropped")
  private boolean linksDropped;

  /** It lists pages that a limit keeps from being harvested. */
  private boolean pagesLeftOut;

  /** It is a sitemap that keeps the pages which it has lost until its next fetch. */
  private boolean pagesLeaving;

  /** The {@link PlaceFingerprints} of a page that was read for branches, unless it has many. */
  private List<Integer> places = List.of();

  private List<StoredDiagnostic> diagnostics = List.of();
  private int diagnosticCount;

  @Nullable String format() {
    return format;
  }

  List<StoredDiagnostic> diagnostics() {
    return diagnostics;
  }

  int diagnosticCount() {
    return diagnosticCount;
  }

  long diagnosticCharacters() {
    return diagnostics.isEmpty() ? 0 : diagnostics.stream().mapToLong(StoredDiagnostic::size).sum();
  }

  /** Call {@link Source#describe}, which keeps the domain's counts. */
  void describe(@Nullable String found, List<StoredDiagnostic> first, int count) {
    format = found;
    diagnostics = first;
    diagnosticCount = count;
  }

  @Nullable StoredRefreshHint hint() {
    return hint;
  }

  void setHint(@Nullable StoredRefreshHint latest) {
    hint = latest;
  }

  @Nullable ContentVersion validators() {
    return validators;
  }

  void setValidators(ContentVersion latest) {
    validators = latest;
  }

  /** Has the body read at the next fetch, changed or not. */
  void dropValidators() {
    validators = null;
  }

  void recordBody(boolean isUnchanged) {
    unchanged = isUnchanged ? unchanged + 1 : 0;
  }

  boolean isNextFetchConditional() {
    return (unchanged + 1) % UNCONDITIONAL_EVERY != 0;
  }

  int adjunctCount() {
    return adjuncts;
  }

  boolean hasOnlyHtml() {
    return onlyHtml;
  }

  void setAdjuncts(int count, boolean isOnlyHtml) {
    adjuncts = count;
    onlyHtml = isOnlyHtml;
  }

  boolean hasDroppedLinks() {
    return linksDropped;
  }

  void setLinksDropped(boolean dropped) {
    linksDropped = dropped;
  }

  boolean hasPagesLeftOut() {
    return pagesLeftOut;
  }

  void setPagesLeftOut(boolean leftOut) {
    pagesLeftOut = leftOut;
  }

  boolean hasPagesLeaving() {
    return pagesLeaving;
  }

  void setPagesLeaving(boolean leaving) {
    pagesLeaving = leaving;
  }

  List<Integer> places() {
    return places;
  }

  /** Call {@link Source#recordPlaces}, which keeps the domain's counts. */
  void setPlaces(List<Integer> fingerprints) {
    places = fingerprints;
  }

  int unchangedFetches() {
    return unchanged;
  }

  boolean isIdentifiedByLinks() {
    return identifiedByLinks;
  }

  /** Has a feed read by its links from now on, if two samples in a row show new guids. */
  void compareGuids(@Nullable UnstableGuidSample sample) {
    if (sample != null && guidSample != null && sample.hasNewIdsSince(guidSample)) {
      identifiedByLinks = true;
      validators = null;
    }
    guidSample = identifiedByLinks ? null : sample;
  }
}
