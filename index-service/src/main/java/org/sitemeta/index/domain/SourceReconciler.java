package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.Roles;

/**
 * Keeps a domain's sources in step with what leads to them: those that its targets name, those that
 * they link to, and those that other domains link to, whose own links are not followed.
 *
 * <p>Each change adds the sources that are missing, due now, and retires those that nothing leads
 * to any more. It reads only the sources downstream of the change.
 */
final class SourceReconciler {
  private static final int WAITING_SOURCES_AT_ONCE = 20;
  private static final int MAX_ADJUNCT_IDS_PREFETCHED = 50_000;

  private final RuleContext context;
  private final Domain domain;
  private final SourceReferenceCounter counter;
  private final int discoveredBefore;

  /** See {@link SourceReferenceCounter} for {@code stepSize}. */
  SourceReconciler(RuleContext context, int stepSize) {
    this.context = context;
    domain = context.domain();
    counter = new SourceReferenceCounter(domain, stepSize);
    discoveredBefore = discoveredCount();
  }

  /** Applies targets that were submitted or forgotten. */
  void updateTargets(List<SubmittedTarget> targets, RemovalReason reason) {
    domain
        .sources()
        .prefetch(
            targets.stream()
                .flatMap(each -> SourceGraph.keysNamedBy(each.key()).stream())
                .toList());
    for (SubmittedTarget target : targets) {
      RefreshMode mode = target.mode();
      if (target.isSite()) {
        updateSite(target.key(), mode);
        continue;
      }
      Source source =
          mode == RefreshMode.NONE ? domain.source(target.key()) : findOrAdd(target.key());
      if (source != null) {
        source.reachability().setDocumentMode(mode);
        if (mode != RefreshMode.NONE && source.reachability().siteMode() == RefreshMode.NONE) {
          source.setRoleAndUrl(Roles.DOCUMENT, target.url());
        }
        counter.weaken(source);
      }
    }
    settle(reason);
  }

  /** Adds and retires the well-known paths of these sources' sites, for the formats now on. */
  void applyFormats(Collection<Source> sources) {
    Map<String, RefreshMode> sites = new LinkedHashMap<>();
    for (Source source : sources) {
      if (source.reachability().siteMode() != RefreshMode.NONE) {
        sites.put(source.site(), source.reachability().siteMode());
      }
    }
    domain
        .sources()
        .prefetch(
            sites.keySet().stream()
                .flatMap(site -> SourceGraph.keysNamedBy(site).stream())
                .toList());
    sites.forEach(this::updateSite);
    settle(RemovalReason.RETIRED);
  }

  /** Makes these a source's links. The reason is that of the sources which retire. */
  void setLinks(Source source, List<DiscoveredLink> links, RemovalReason reason) {
    if (links.isEmpty() && source.links().isEmpty()) {
      return;
    }
    Map<String, DiscoveredLink> lost = new LinkedHashMap<>();
    source.followedLinks().forEach(link -> lost.put(link.identity(), link));
    List<DiscoveredLink> followed = new ArrayList<>();
    List<DiscoveredLink> waiting = new ArrayList<>();
    List<DiscoveredLink> deferred = new ArrayList<>();
    Map<DiscoveredLink, DiscoveredLink> formerOfChanged = new LinkedHashMap<>();
    for (DiscoveredLink link : links) {
      DiscoveredLink former = lost.remove(link.identity());
      if (former == null) {
        (link.isListed() ? deferred : waiting).add(link);
      } else {
        DiscoveredLink kept = link.withoutShape();
        followed.add(kept);
        if (!former.equals(kept)) {
          formerOfChanged.put(kept, former);
        }
      }
    }
    domain.sources().prefetchAll(SourceLinks.keysOf(formerOfChanged.keySet()));
    formerOfChanged.forEach((link, former) -> changeLink(source, former, link));
    source.setLinks(new SourceLinks(followed, waiting, deferred));
    // What it newly links to may so far have been reached only by a link that it has lost.
    followWaitingLinks(source, 0);
    domain.sources().prefetchAll(SourceLinks.keysOf(lost.values()));
    lost.values().forEach(link -> counter.removeLink(source, link));
    counter.touch(source);
    settle(reason);
  }

  /** Follows some of a list's deferred links, and keeps these others deferred. */
  void followDeferred(Source list, List<DiscoveredLink> chosen, List<DiscoveredLink> others) {
    List<DiscoveredLink> followed = new ArrayList<>(list.followedLinks());
    for (DiscoveredLink link : chosen) {
      followed.add(link.withoutShape());
      follow(list, link.withoutShape());
    }
    list.setLinks(new SourceLinks(followed, list.links().waiting(), others));
    settle(RemovalReason.RETIRED);
  }

  /** Retires those of these sources that nothing leads to, and what only they lead to. */
  void retireUnreached(List<Source> sources, RemovalReason reason) {
    sources.forEach(counter::weaken);
    settle(reason);
  }

  private void changeLink(Source from, DiscoveredLink former, DiscoveredLink link) {
    Source destination = domain.source(link.source());
    if (destination == null) {
      return;
    }
    SourceReachabilityState reached = destination.reachability();
    if (former.equals(reached.link())) {
      reached.setLink(null, null);
    }
    reached.offerLink(link, from, true);
    counter.touch(destination);
    if (link.lastModified() != null && !link.lastModified().equals(former.lastModified())) {
      new PageListRules(context, from).refetchModified(destination, former.lastModified());
    }
  }

  /** Follows more of a source's links, or fewer, if the limit on discovered sources says so. */
  void applyLimit(Source source) {
    int excess = -room();
    if (source.reachability().mode() == RefreshMode.NONE
        || source.links().isEmpty()
        || (excess <= 0 && !source.hasWaitingLinks())) {
      return;
    }
    List<DiscoveredLink> followed = new ArrayList<>(source.followedLinks());
    List<DiscoveredLink> waiting = new ArrayList<>(source.links().waiting());
    for (int i = followed.size() - 1; i >= 0 && excess > 0; i--) {
      DiscoveredLink link = followed.get(i);
      Source destination = link.isCrossDomain() ? null : domain.source(link.source());
      if (destination != null
          && destination.isDiscovered()
          && !link.isListed()
          && destination.reachability().linkCount() == 1) {
        counter.removeLink(source, link);
        waiting.add(0, followed.remove(i));
        excess--;
      }
    }
    source.setLinks(source.links().with(followed, waiting));
    counter.touch(source);
    settle(RemovalReason.RETIRED);
  }

  /** Harvests the documents that other domains link to, up to the limit. Returns the new ones. */
  List<Source> updateIncomingLinks(RemovalReason reason) {
    CrossDomainLinks links = domain.crossDomainLinks();
    Set<String> keys = new LinkedHashSet<>(links.admitted());
    keys.addAll(links.incoming().keySet());
    domain.sources().prefetch(links.admitted());
    domain.targets().prefetch(keys);
    List<Source> added = new ArrayList<>();
    for (String key : keys) {
      CrossDomainLink link = links.incoming().get(key);
      boolean wasAdmitted = links.admitted().contains(key);
      boolean hasRoom = wasAdmitted || links.admitted().size() < context.policy().maxDiscovered();
      RefreshMode mode =
          link != null && hasRoom && !isForgotten(key) ? link.mode() : RefreshMode.NONE;
      if (wasAdmitted || mode != RefreshMode.NONE) {
        boolean isNew = domain.source(key) == null;
        Source source = findOrAdd(key);
        links.setAdmitted(key, mode != RefreshMode.NONE);
        source.reachability().setOtherDomainsMode(mode);
        counter.touch(source);
        if (isNew) {
          added.add(source);
        }
      }
    }
    settle(reason);
    return added;
  }

  private boolean isForgotten(String key) {
    if ((domain.submitted().forgotten() != null && domain.targetCount() == 0)
        || BlockRules.isBlocked(domain, key)) {
      return true;
    }
    SubmittedTarget target = domain.target(key);
    return target != null && target.wasForgottenByName();
  }

  private void updateSite(String site, RefreshMode mode) {
    for (WellKnownPath path : WellKnownPath.values()) {
      RefreshMode asked = path.isFetchedWith(context.policy().formats()) ? mode : RefreshMode.NONE;
      String key = path.keyOf(site);
      Source source = asked == RefreshMode.NONE ? domain.source(key) : findOrAdd(key);
      if (source != null && source.reachability().siteMode() != asked) {
        source.reachability().setSiteMode(asked);
        counter.weaken(source);
      }
    }
  }

  private void settle(RemovalReason reason) {
    while (counter.hasWork()) {
      List<Source> affected = counter.recount();
      prefetchAdjunctsOfRetiring(affected);
      affected.forEach(source -> keepOrRetire(source, reason));
      collectCrossDomainChanges();
      affected.forEach(source -> followWaitingLinks(source, room()));
      if (!counter.hasWork() && discoveredCount() < discoveredBefore) {
        sourcesWithWaitingLinks().forEach(source -> followWaitingLinks(source, room()));
      }
    }
    collectCrossDomainChanges();
  }

  private void prefetchAdjunctsOfRetiring(List<Source> affected) {
    List<String> ranges = new ArrayList<>();
    int room = MAX_ADJUNCT_IDS_PREFETCHED;
    for (Source source : affected) {
      int count = source.adjunctCount();
      if (!source.reachability().isReached() && count > 0 && count <= room) {
        ranges.add(AdjunctIds.prefix(source.key()));
        room -= count;
      }
    }
    if (ranges.size() > 1) {
      context.adjunctStore().prefetch(domain, ranges);
    }
  }

  private void keepOrRetire(Source source, RemovalReason reason) {
    SourceReachabilityState reached = source.reachability();
    boolean reachedHere = reached.mode() != RefreshMode.NONE;
    source.setLinks(reachedHere ? source.links() : source.links().unfollowed());
    if (!reached.isReached()) {
      context.removeAdjuncts(source, reason);
      domain.removeSource(source);
      return;
    }
    if (reached.linkCount() == 0) {
      reached.setLink(null, null);
    }
    source.setDiscovered(reachedHere && reached.targetMode() == RefreshMode.NONE);
    chooseRole(source);
    source.setKeptCurrent(
        reached.mode().max(reached.otherDomainsMode()) == RefreshMode.REFRESH,
        context.policy().firstInterval(),
        context.now());
  }

  /** A well-known path keeps its role when it is also submitted alone, or linked to. */
  private void chooseRole(Source source) {
    SourceReachabilityState reached = source.reachability();
    if (reached.siteMode() != RefreshMode.NONE) {
      source.setRoleAndUrl(WellKnownPath.of(source.key()).role(), null);
    } else if (reached.documentMode() != RefreshMode.NONE
        && (reached.link() == null || !ImportedTargets.isOnlyImported(domain, source.key()))) {
      if (!source.role().equals(Roles.DOCUMENT)) {
        SubmittedTarget target = domain.target(source.key());
        source.setRoleAndUrl(Roles.DOCUMENT, target == null ? null : target.url());
      }
    } else {
      CrossDomainLink incoming = domain.crossDomainLinks().incoming().get(source.key());
      DiscoveredLink link =
          reached.link() == null && incoming != null ? incoming.link() : reached.link();
      if (link != null) {
        source.setRoleAndUrl(link.role(), link.url());
      }
    }
  }

  /** Follows those that lead to what is harvested anyway, and up to {@code room} others. */
  private void followWaitingLinks(Source source, int room) {
    if (!source.hasWaitingLinks()) {
      return;
    }
    List<DiscoveredLink> followed = new ArrayList<>(source.followedLinks());
    List<DiscoveredLink> waiting = new ArrayList<>();
    domain.sources().prefetch(SourceLinks.keysOf(source.links().waiting()));
    int discovered = 0;
    for (DiscoveredLink link : source.links().waiting()) {
      if (isHarvested(link) || discovered++ < room) {
        follow(source, link);
        followed.add(link);
      } else {
        waiting.add(link);
      }
    }
    source.setLinks(source.links().with(followed, waiting));
  }

  private void follow(Source from, DiscoveredLink link) {
    if (!link.isCrossDomain()) {
      boolean uncaptured = from.isCaptured() && domain.source(link.source()) == null;
      Source destination = findOrAdd(link.source());
      if (uncaptured) {
        destination.awaitCapture();
      }
      SourceReachabilityState reached = destination.reachability();
      destination.setDiscovered(reached.targetMode() == RefreshMode.NONE);
      reached.offerLink(link, from, link.role().equals(Roles.PAGE) || link.isDatedPage());
    }
    counter.addLink(from, link);
  }

  private boolean isHarvested(DiscoveredLink link) {
    if (link.isCrossDomain()) {
      return domain.crossDomainLinks().hasOutgoing(link);
    }
    Source destination = domain.source(link.source());
    return destination != null
        && (destination.isDiscovered()
            || destination.reachability().targetMode() != RefreshMode.NONE);
  }

  private List<Source> sourcesWithWaitingLinks() {
    if (domain.sourceCounts().withWaitingLinks() == 0 || room() <= 0) {
      return List.of();
    }
    LazyRows<Source> sources = domain.sources();
    SourceLoader unread = domain.unreadSources();
    if (unread != null) {
      sources.accept(unread.withWaitingLinks(WAITING_SOURCES_AT_ONCE, sources.positionsRead()));
    }
    return sources.inMemory().stream()
        .filter(Source::hasWaitingLinks)
        .limit(WAITING_SOURCES_AT_ONCE)
        .toList();
  }

  private Source findOrAdd(String key) {
    Source source = domain.source(key);
    if (source == null) {
      source = new Source(domain.visits().lastNumber(), context.now());
      domain.addSource(key, source);
    }
    return source;
  }

  private void collectCrossDomainChanges() {
    domain.crossDomainLinks().collectChanges(domain.queue().priority());
  }

  private int discoveredCount() {
    return domain.sourceCounts().discovered() + domain.crossDomainLinks().outgoingCount();
  }

  private int room() {
    return context.policy().maxDiscovered() - discoveredCount();
  }
}
