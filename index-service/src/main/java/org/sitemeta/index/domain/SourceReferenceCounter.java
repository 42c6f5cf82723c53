package org.sitemeta.index.domain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps each source's count of the links that lead to it, and the harvest mode that follows.
 *
 * <p>Counts alone would keep a cycle alive. So after a loss the links of all the sources downstream
 * are first taken back, and then counted again from those that something else still leads to.
 */
final class SourceReferenceCounter {
  static final int UNLIMITED = Integer.MAX_VALUE;

  private final Domain domain;
  private final Deque<Source> weakened = new ArrayDeque<>();
  private final Set<Source> affected = new LinkedHashSet<>();
  private long room;

  /**
   * Prepares to count.
   *
   * @param stepSize how many listed pages it may take links back from. A list that would pass this
   *     keeps its mode, and is left to {@link ForgottenPageListCleanup}
   */
  SourceReferenceCounter(Domain domain, int stepSize) {
    this.domain = domain;
    room = stepSize;
  }

  /** Notes that something about the way to a source has changed, not to its loss. */
  void touch(Source source) {
    affected.add(source);
  }

  /** Notes that less leads to a source than before. */
  void weaken(Source source) {
    affected.add(source);
    weakened.add(source);
  }

  boolean hasWork() {
    return !affected.isEmpty();
  }

  /** Counts a link in that a source has begun to follow. Its destination must exist. */
  void addLink(Source from, DiscoveredLink link) {
    count(link, RefreshMode.NONE, from.reachability().mode()).ifPresent(this::touch);
  }

  void removeLink(Source from, DiscoveredLink link) {
    count(link, from.reachability().mode(), RefreshMode.NONE).ifPresent(this::weaken);
  }

  /** Brings the modes up to date, and returns the sources whose mode may have changed. */
  List<Source> recount() {
    while (!weakened.isEmpty()) {
      Source source = weakened.remove();
      RefreshMode own = source.reachability().targetMode();
      if (!source.reachability().mode().outranks(own)) {
        continue;
      }
      long size =
          own == RefreshMode.NONE ? ForgottenPageListCleanup.sizeOf(source.followedLinks()) : 0;
      if (size > room) {
        domain.submitted().retireLater(source.key());
      } else {
        room -= size;
        changeMode(source, own).forEach(this::weaken);
      }
    }
    for (Deque<Source> next = new ArrayDeque<>(affected); !next.isEmpty(); ) {
      Source source = next.remove();
      RefreshMode supported = source.reachability().supportedMode();
      if (supported.outranks(source.reachability().mode())) {
        List<Source> destinations = changeMode(source, supported);
        affected.addAll(destinations);
        next.addAll(destinations);
      }
    }
    List<Source> all = List.copyOf(affected);
    affected.clear();
    return all;
  }

  private List<Source> changeMode(Source source, RefreshMode mode) {
    RefreshMode before = source.reachability().mode();
    source.reachability().setMode(mode);
    List<Source> destinations = new ArrayList<>();
    domain.sources().prefetchAll(SourceLinks.keysOf(source.followedLinks()));
    for (DiscoveredLink link : source.followedLinks()) {
      count(link, before, mode).ifPresent(destinations::add);
    }
    return destinations;
  }

  private Optional<Source> count(DiscoveredLink link, RefreshMode before, RefreshMode after) {
    int more = after.linkCount() - before.linkCount();
    int moreRefreshing = after.refreshingLinkCount() - before.refreshingLinkCount();
    if (link.isCrossDomain()) {
      domain.crossDomainLinks().countOutgoing(link, more, moreRefreshing);
      return Optional.empty();
    }
    Optional<Source> destination = Optional.ofNullable(domain.source(link.source()));
    destination.ifPresent(source -> source.reachability().countLinks(more, moreRefreshing));
    return destination;
  }
}
