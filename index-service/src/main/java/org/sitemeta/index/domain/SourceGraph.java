package org.sitemeta.index.domain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.common.identity.Roles;

/**
 * Works out which sources a domain has: those that its targets name, those that they lead to, and
 * those that other domains refer to, whose own leads are not followed.
 */
record SourceGraph(HarvestPolicy policy) {
  /** Adds the sources that are missing, due now, and retires the others. Returns the new ones. */
  List<Source> settle(Domain domain, RemovalReason reason, AdjunctStore adjunctStore, long now) {
    Map<String, DiscoveredLink> reached = new LinkedHashMap<>();
    List<String> kept = new ArrayList<>();
    // Sites come first, so that a well-known path keeps its role when it is also submitted alone.
    for (boolean sites : new boolean[] {true, false}) {
      domain.targets.forEach(
          (key, target) -> {
            for (DiscoveredLink lead :
                isSite(key) == sites ? roots(key, target) : List.<DiscoveredLink>of()) {
              reached.putIfAbsent(lead.source(), lead);
              if (!target.once()) {
                kept.add(lead.source());
              }
            }
          });
    }
    Map<DiscoveredLink, List<String>> abroad = discover(domain, reached);
    Set<String> refreshing = closure(domain, kept);
    refer(domain, abroad, refreshing);
    admitReferrals(domain, reached, refreshing);
    retire(domain, reached.keySet(), reason, adjunctStore, now);
    List<Source> added = new ArrayList<>();
    for (DiscoveredLink lead : reached.values()) {
      place(domain, lead, refreshing.contains(lead.source()), added, now);
    }
    return added;
  }

  /** Returns the sources that a target names. */
  List<DiscoveredLink> roots(String key, SubmittedTarget target) {
    if (!isSite(key)) {
      return List.of(new DiscoveredLink(key, Roles.DOCUMENT, target.url(), null));
    }
    List<DiscoveredLink> roots = new ArrayList<>(3);
    if (policy.formats().has("smbmeta")) {
      roots.add(new DiscoveredLink(key + "/smbmeta.xml", Roles.SMBMETA, null, null));
    }
    if (policy.formats().has("site-idx")) {
      roots.add(new DiscoveredLink(key + "/site.idx", Roles.SITE_IDX, null, null));
    }
    if (policy.formats().needHomePage()) {
      roots.add(new DiscoveredLink(key + "/", Roles.HOME, null, null));
    }
    return roots;
  }

  /** Returns these sources and all that they lead to under the same domain. */
  static Set<String> closure(Domain domain, List<String> start) {
    Set<String> seen = new HashSet<>(start);
    for (Deque<String> next = new ArrayDeque<>(start); !next.isEmpty(); ) {
      Source source = domain.sources.get(next.remove());
      for (DiscoveredLink lead : source == null ? List.<DiscoveredLink>of() : source.leads) {
        if (lead.owner() == null && seen.add(lead.source())) {
          next.add(lead.source());
        }
      }
    }
    return seen;
  }

  /**
   * Follows leads, nearest first, up to the limit. Returns who refers to which foreign document.
   */
  private Map<DiscoveredLink, List<String>> discover(
      Domain domain, Map<String, DiscoveredLink> reached) {
    Map<DiscoveredLink, List<String>> abroad = new LinkedHashMap<>();
    int most = reached.size() + policy.maxDiscovered();
    for (Deque<String> next = new ArrayDeque<>(reached.keySet()); !next.isEmpty(); ) {
      String key = next.remove();
      Source source = domain.sources.get(key);
      if (source == null) {
        continue;
      }
      source.leadsCut = false;
      for (DiscoveredLink lead : source.leads) {
        boolean known =
            lead.owner() == null ? reached.containsKey(lead.source()) : abroad.containsKey(lead);
        if (!known && reached.size() + abroad.size() >= most) {
          source.leadsCut = true;
        } else if (lead.owner() != null) {
          abroad.computeIfAbsent(lead, unused -> new ArrayList<>()).add(key);
        } else if (!known) {
          reached.put(lead.source(), lead);
          next.add(lead.source());
        }
      }
    }
    return abroad;
  }

  private static void refer(
      Domain domain, Map<DiscoveredLink, List<String>> abroad, Set<String> refreshing) {
    List<CrossDomainLink> references = new ArrayList<>();
    abroad.forEach(
        (lead, from) ->
            references.add(
                new CrossDomainLink(lead, from.stream().anyMatch(refreshing::contains))));
    for (CrossDomainLink made : references) {
      if (!domain.references.contains(made)) {
        domain.referenceChanges.add(new CrossDomainLinkChange(made, 1, domain.line()));
      }
    }
    for (CrossDomainLink old : domain.references) {
      if (!references.contains(old)) {
        domain.referenceChanges.add(new CrossDomainLinkChange(old, -1, ScheduleQueue.REFRESH));
      }
    }
    domain.references = references;
  }

  private void admitReferrals(
      Domain domain, Map<String, DiscoveredLink> reached, Set<String> refreshing) {
    if (domain.forgotten != null && domain.targets.isEmpty()) {
      return;
    }
    int most = reached.size() + policy.maxDiscovered();
    domain.referrals.forEach(
        (key, referral) -> {
          if (reached.size() < most && !domain.forgottenTargets.containsKey(key)) {
            reached.putIfAbsent(key, referral.lead());
            if (referral.refreshing() > 0) {
              refreshing.add(key);
            }
          }
        });
  }

  private static void retire(
      Domain domain,
      Set<String> reached,
      RemovalReason reason,
      AdjunctStore adjunctStore,
      long now) {
    boolean hadSmbmeta = domain.smbmeta != null;
    for (String key : List.copyOf(domain.sources.keySet())) {
      Source source = reached.contains(key) ? null : domain.sources.remove(key);
      if (source != null) {
        domain.empty(key, source, reason, adjunctStore);
        domain.news = true;
      }
    }
    if (hadSmbmeta && domain.smbmeta == null) {
      ActiveSmbmeta.callOthers(domain, now);
    }
  }

  private void place(
      Domain domain, DiscoveredLink lead, boolean refreshing, List<Source> added, long now) {
    Source source = domain.sources.get(lead.source());
    if (source == null) {
      source = new Source();
      source.lastVisit = domain.lastVisit;
      source.dueAt = now;
      domain.sources.put(lead.source(), source);
      added.add(source);
    } else if (!source.role.equals(lead.role())) {
      // The same bytes may be read differently now.
      source.validators = null;
    }
    source.role = lead.role();
    source.url = lead.url();
    if (refreshing && source.dueAt == 0) {
      source.dueAt = Math.max(now, source.fetchedAt + policy.firstInterval());
    } else if (!refreshing && !source.once && !source.isWanted() && source.outcome != null) {
      source.dueAt = 0;
    }
    source.once = !refreshing;
  }

  private static boolean isSite(String targetKey) {
    return targetKey.indexOf('/') < 0;
  }
}
