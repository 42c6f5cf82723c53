package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageLists;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.ParsedAdjunct;

/**
 * Decides which links of sitemaps and store locators are followed, and when. A list keeps the rest
 * as deferred links. They become sources a step at a time, so that no transaction is long; those
 * with a shape only once {@link UrlShapeTrials} has accepted it.
 */
final class PageListRules {
  private static final int LINKS_A_STEP = 2_000;

  /** So many links are followed at once, however many pages are still unread. */
  private static final int FEW_LINKS = 200;

  /** A list stores this many links of a shape beyond those that can be followed. */
  private static final int SPARE_LINKS = 1_000;

  private static final int MAX_LISTS_OF_SHAPE = 500;

  /** A shape that so many lists wait for is tried before the pages that are due. */
  private static final int LISTS_THAT_HASTEN_A_TRIAL = 20;

  /** Beside twice the limit on branch pages, the search may read this many pages in all. */
  private static final int EXTRA_LOCATION_PAGES = 200;

  private static final int MAX_LOCATION_SITEMAPS = 1_000;

  private final RuleContext context;
  private final Domain domain;
  private final UrlShapeTrials trials;
  private final BranchPageEvaluator pages;
  private final Source source;
  private final boolean wanted;

  /** Prepares for the result of a source, before that is recorded. */
  PageListRules(RuleContext context, Source source) {
    this.context = context;
    this.source = source;
    domain = context.domain();
    trials = domain.shapeTrials();
    pages = new BranchPageEvaluator(domain);
    wanted = source.isWanted();
  }

  /** Has a page or sitemap fetched whose {@code lastmod} has changed in the source. */
  void refetchModified(Source page, @Nullable Long formerLastmod) {
    // One that seems to be gone must get its full wait.
    if (source.isCaptured() || page.outcome() == null || page.isUnconfirmed()) {
      return;
    }
    boolean stoodStill =
        formerLastmod == null || formerLastmod < page.fetchedAt() - context.policy().withLastmod();
    if (wanted || stoodStill || page.content().unchangedFetches() < 2) {
      fetchNow(page);
    } else {
      // Some sitemaps give every page the present time.
      long due = Math.max(context.now(), page.fetchedAt() + page.interval());
      page.scheduleAt(page.dueAt() == 0 ? due : Math.min(page.dueAt(), due));
    }
  }

  /** Takes in what the source's result lists and shows, and follows what may be followed now. */
  void afterResult(Fetch fetch, Iterable<ParsedAdjunct> adjuncts) {
    if (Roles.isLocationPage(source.role())) {
      pages.read(source, fetch, adjuncts);
    }
    if (source.reachability().mode() != RefreshMode.NONE) {
      if (source.content().hasPagesLeaving() && source.failures() == 0 && !source.isUnconfirmed()) {
        new SitemapPageMoves(context, source).fetchAll(this::fetchNow);
      }
      source.content().setPagesLeftOut(false);
      followAccepted(source, Math.max(FEW_LINKS, LINKS_A_STEP - unread()));
    }
    if (unread() == 0) {
      trials.finishAllSamples();
      takeNextStep();
    }
  }

  private void takeNextStep() {
    while (unread() == 0) {
      boolean followed = false;
      for (String shape : trials.acceptedWithLinksLeft()) {
        for (long position : List.copyOf(trials.get(shape).lists())) {
          if (unread() < LINKS_A_STEP && hasRoomFor(shape)) {
            Source list = listAt(position, trials.get(shape));
            followed |= list != null && followAccepted(list, LINKS_A_STEP - unread());
          }
        }
      }
      if (!followed) {
        List<String> next = locationRoom() > 0 ? trials.nextToTry() : List.of();
        if (next.isEmpty()) {
          return;
        }
        next.forEach(this::trySamples);
      }
    }
  }

  /**
   * Follows up to so many new links, files the list under the shapes left, and tells if any went.
   */
  private boolean followAccepted(Source list, int budget) {
    List<DiscoveredLink> deferred = list.links().deferred();
    if (deferred.isEmpty()) {
      return false;
    }
    if (isPage(list)) {
      deferred = withoutKnownPages(list, deferred);
    }
    domain
        .sources()
        .prefetchAll(
            deferred.stream()
                .filter(trials::isAccepted)
                .limit(budget)
                .map(DiscoveredLink::source)
                .toList());
    List<DiscoveredLink> chosen = new ArrayList<>();
    List<DiscoveredLink> others = new ArrayList<>();
    int added = 0;
    int seen = 0;
    boolean leadsToPlaces = false;
    for (DiscoveredLink link : deferred) {
      if (BlockRules.isBlocked(domain, link.source())) {
        continue;
      }
      boolean inStep = trials.isAccepted(link) && seen++ < budget;
      if (inStep && domain.source(link.source()) != null) {
        chosen.add(link);
      } else if (inStep && added < roomFor(link)) {
        chosen.add(link);
        added++;
        leadsToPlaces |= link.shape() != null;
      } else {
        others.add(link);
      }
    }
    follow(list, chosen, others);
    if (leadsToPlaces) {
      trials.markLeadingToPlaces(list.key());
    }
    fileDeferred(list);
    return !chosen.isEmpty();
  }

  /**
   * Notes the list with each shape that it has links of, and drops those that can never be used.
   */
  private void fileDeferred(Source list) {
    Map<String, List<DiscoveredLink>> byShape = new LinkedHashMap<>();
    for (DiscoveredLink link : list.links().deferred()) {
      byShape.computeIfAbsent(UrlShapeTrials.shapeOf(link), unused -> new ArrayList<>()).add(link);
    }
    for (String shape : trials.acceptedWithLinksLeft()) {
      if (!byShape.containsKey(shape)) {
        trials.get(shape).lists().remove(Long.valueOf(list.position()));
      }
    }
    List<DiscoveredLink> kept = new ArrayList<>();
    List<String> hastened = new ArrayList<>();
    boolean leftOut = false;
    for (Map.Entry<String, List<DiscoveredLink>> each : byShape.entrySet()) {
      List<DiscoveredLink> links = each.getValue();
      UrlShapeTrial trial = trials.findOrAdd(links.get(0));
      if (trial == null || !file(list, trial)) {
        continue;
      }
      trial.noteLinks(links.size(), links.get(0).likely());
      boolean rejected =
          !trial.isAccepted() && !trial.isBeingTried() && trials.samplesWanted(trial) == 0;
      int room = rejected ? 0 : Math.max(0, roomFor(links.get(0)));
      leftOut |= trial.isAccepted() && links.size() > room;
      kept.addAll(links.subList(0, Math.min(links.size(), room + SPARE_LINKS)));
      if (links.size() > room + SPARE_LINKS) {
        // What is dropped must be read again if it is ever needed.
        list.content().dropValidators();
      }
      if (trial.lists().size() >= LISTS_THAT_HASTEN_A_TRIAL) {
        hastened.add(each.getKey());
      }
    }
    list.content().setPagesLeftOut(leftOut);
    list.setLinks(new SourceLinks(list.followedLinks(), list.links().waiting(), kept));
    hastened.forEach(this::trySamples);
  }

  private static boolean file(Source list, UrlShapeTrial trial) {
    if (trial.lists().contains(list.position())) {
      return true;
    }
    boolean hasRoom = trial.lists().size() < (trial.isAccepted() ? 10 : 1) * MAX_LISTS_OF_SHAPE;
    return hasRoom && trial.lists().add(list.position());
  }

  /** Follows a few links of a shape, spread over its first lists and over each of those. */
  private void trySamples(String shape) {
    UrlShapeTrial trial = trials.get(shape);
    int missing = Math.min(trials.samplesWanted(trial), locationRoom());
    while (missing > 0 && !trial.lists().isEmpty()) {
      long position = trial.lists().get(0);
      Source list = listAt(position, trial);
      if (list == null) {
        continue;
      }
      int share = Math.max(1, missing / trial.lists().size());
      List<DiscoveredLink> others = new ArrayList<>(list.links().deferred());
      List<DiscoveredLink> chosen = pickUnknown(shape, others, share);
      chosen.forEach(link -> trial.addSample(link.source(), list.key()));
      others.removeAll(chosen);
      follow(list, chosen, others);
      // Samples go before all else, since more work waits for them.
      chosen.forEach(
          link ->
              Objects.requireNonNull(domain.source(link.source()))
                  .scheduleAt(context.now() - context.policy().firstInterval()));
      missing -= chosen.size();
      trial.lists().remove(0);
      if (chosen.size() == share) {
        trial.lists().add(position);
      }
    }
  }

  private List<DiscoveredLink> pickUnknown(String shape, List<DiscoveredLink> deferred, int count) {
    List<DiscoveredLink> links = new ArrayList<>(deferred);
    links.removeIf(
        link -> !shape.equals(link.shape()) || BlockRules.isBlocked(domain, link.source()));
    // An order by hash is a fair sample, and the same in every run.
    links.sort(
        Comparator.comparingInt(link -> Integer.reverse(link.source().hashCode() * 0x9E3779B1)));
    List<DiscoveredLink> first = links.subList(0, Math.min(links.size(), FEW_LINKS));
    domain.sources().prefetch(SourceLinks.keysOf(first));
    return first.stream()
        .filter(link -> domain.source(link.source()) == null)
        .limit(count)
        .toList();
  }

  private void follow(Source list, List<DiscoveredLink> chosen, List<DiscoveredLink> others) {
    List<String> added =
        chosen.stream()
            .map(DiscoveredLink::source)
            .filter(key -> domain.source(key) == null)
            .toList();
    chosen.forEach(this::refetchIfNewer);
    context.reconciler().followDeferred(list, chosen, others);
    added.forEach(key -> fetchNow(Objects.requireNonNull(domain.source(key))));
  }

  /** A change may move a page to another sitemap, such as that of the present month. */
  private void refetchIfNewer(DiscoveredLink link) {
    Source page = domain.source(link.source());
    DiscoveredLink former = page == null ? null : page.reachability().link();
    if (page != null
        && former != null
        && former.lastModified() != null
        && link.lastModified() != null
        && link.lastModified() > former.lastModified()) {
      refetchModified(page, former.lastModified());
    }
  }

  /**
   * Pages link to each other in menus and as neighbours. Counting all that would tie every page to
   * every other, so only a list holds on to a known page, and only if that may be a branch's.
   */
  private List<DiscoveredLink> withoutKnownPages(Source page, List<DiscoveredLink> links) {
    domain.sources().prefetchAll(SourceLinks.keysOf(links));
    boolean isList = !pages.isBranchPage(page);
    return links.stream()
        .filter(
            link -> {
              Source known = domain.source(link.source());
              return known == null
                  || (isList
                      && Roles.isLocationPage(known.role())
                      && (known.outcome() == null || pages.isBranchPage(known)));
            })
        .toList();
  }

  /** Returns the list at a position. If it is gone, the trial forgets it. */
  private @Nullable Source listAt(long position, UrlShapeTrial trial) {
    List<Source> next = domain.sources().after(position - 1, 1);
    Source list = next.isEmpty() ? null : next.get(0);
    if (list == null
        || list.position() != position
        || list.reachability().mode() == RefreshMode.NONE
        || list.links().deferred().isEmpty()) {
      trial.lists().remove(Long.valueOf(position));
      return null;
    }
    return list;
  }

  /** A chain's pages are never urgent, so that they hold up no other site. */
  void fetchNow(Source page) {
    if (wanted || domain.isPending()) {
      domain.want(page, false, context.now());
    } else {
      page.scheduleAt(page.dueAt() == 0 ? context.now() : Math.min(page.dueAt(), context.now()));
    }
  }

  private boolean hasRoomFor(String shape) {
    return shape.equals(UrlShapeTrials.NO_SHAPE)
        ? domain.sourceCounts().sitemapPages() < context.policy().maxSitemapPages()
        : locationRoom() > 0;
  }

  private int roomFor(DiscoveredLink link) {
    HarvestPolicy policy = context.policy();
    SourceCounts counts = domain.sourceCounts();
    return switch (link.role()) {
      case Roles.LISTED -> policy.maxSitemapPages() - counts.sitemapPages();
      case Roles.SITEMAP -> PageLists.MAX_LINKS - counts.sitemaps();
      case Roles.LOCATION_SITEMAP ->
          policy.locationPages() == 0 ? 0 : MAX_LOCATION_SITEMAPS - counts.sitemaps();
      default -> link.shape() == null && policy.locationPages() > 0 ? FEW_LINKS : locationRoom();
    };
  }

  private int locationRoom() {
    int limit = context.policy().locationPages();
    SourceCounts counts = domain.sourceCounts();
    return Math.min(
        limit - counts.possibleBranches(),
        2 * limit + EXTRA_LOCATION_PAGES - counts.locationPages());
  }

  private int unread() {
    return domain.sourceCounts().unreadListed();
  }

  private static boolean isPage(Source list) {
    return Roles.isLocationPage(list.role()) || list.role().equals(Roles.PAGE);
  }
}
