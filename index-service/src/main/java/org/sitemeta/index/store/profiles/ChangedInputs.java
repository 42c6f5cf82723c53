package org.sitemeta.index.store.profiles;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.index.domain.BlockRules;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.Source;
import org.sitemeta.index.domain.SubmittedTarget;

/** Which inputs of profiles a transaction has changed in one domain. */
final class ChangedInputs {
  private final SiteResolver targets;
  private final Domain domain;
  private final boolean forgetting;
  private final Set<String> sites = new LinkedHashSet<>();
  private final Set<String> sitemapSites = new LinkedHashSet<>();
  private final Set<String> forgotten = new LinkedHashSet<>();
  private final Map<String, UnreadSource> documents = new LinkedHashMap<>();

  /** The keys of the sources and targets that were forgotten, blocked or have opted out. */
  private final Set<String> erased = new LinkedHashSet<>();

  private ChangedInputs(SiteResolver targets) {
    this.targets = targets;
    domain = targets.domain();
    forgetting = !domain.removedSources().isEmpty() && domain.isForgetting();
  }

  /** Returns what has changed since the domain was read. */
  static ChangedInputs of(SiteResolver targets) {
    Domain domain = targets.domain();
    var inputs = new ChangedInputs(targets);
    domain.removedSources().forEach(inputs::addRemoved);
    domain.changedTargets().forEach(inputs::addTarget);
    inputs.addSources(domain.changedSources());
    return inputs;
  }

  /** Returns everything, as if it had changed. */
  static ChangedInputs allOf(SiteResolver targets) {
    Domain domain = targets.domain();
    var inputs = of(targets);
    domain.targets().all().forEach(inputs::addTarget);
    inputs.addSources(domain.sources().all());
    return inputs;
  }

  /** Returns the hosts of the submitted sitemaps that have changed. */
  Set<String> sitemapSites() {
    return sitemapSites;
  }

  /** Returns the sites to erase. They may have been submitted again since. */
  Set<String> forgotten() {
    return forgotten;
  }

  /** Returns the keys of the sources and targets whose values must go, whatever the brake holds. */
  Set<String> erased() {
    return erased;
  }

  /** Returns the submitted documents whose places may be others now. */
  List<UnreadSource> documents() {
    return documents.values().stream().filter(each -> !waitsForBrake(each)).toList();
  }

  /** Returns the changed documents whose places stay while the brake holds removals. */
  List<UnreadSource> waitingDocuments() {
    return documents.values().stream().filter(this::waitsForBrake).toList();
  }

  /** Adds documents that had been waiting. Those that are gone since have no places left. */
  void addDocuments(List<String> keys) {
    domain.sources().prefetch(keys);
    addSources(keys.stream().map(domain::source).filter(Objects::nonNull).toList());
  }

  /**
   * Returns the keys of the site targets whose profiles may be others now. One that is waiting for
   * a source's first result is left out, since that result is sure to bring it up again.
   */
  Set<String> sites() {
    if (sites.isEmpty() || !domain.isPending()) {
      return sites;
    }
    Set<String> settled = new HashSet<>(sites);
    for (Source source : domain.sources().inMemory()) {
      // Between visits a page is no such source: it may turn out not to be needed.
      if (source.isWanted()
          && source.outcome() == null
          && !SiteResolver.isDocument(source)
          && (domain.openVisitPriority() != null || !source.role().equals(Roles.PAGE))) {
        settled.remove(source.site());
      }
    }
    return settled;
  }

  private boolean waitsForBrake(UnreadSource document) {
    return domain.held() > 0 && !erased.contains(document.key());
  }

  private void addRemoved(Source source) {
    // A page that has left its list is a branch that has closed, which the brake may hold.
    boolean forgottenDocument =
        SiteResolver.isDocument(source) && (!source.isListed() || forgetting);
    if (forgottenDocument || BlockRules.isBlocked(domain, source.key())) {
      erased.add(SiteResolver.isDocument(source) ? source.key() : source.site());
    }
    if (SiteResolver.isDocument(source)) {
      documents.put(source.key(), SiteResolver.withoutAdjuncts(domain, source.key()));
    } else {
      sites.add(source.site());
    }
  }

  private void addTarget(SubmittedTarget target) {
    String key = target.key();
    if (target.isSite()) {
      sites.add(key);
      if (target.wasJustForgotten() && !isCoveredByAnotherPort(key)) {
        forgotten.add(SiteResolver.siteOf(key));
      } else if (target.wasJustForgotten()) {
        erased.add(key);
      }
    } else if (domain.sitemapTargets().contains(key)) {
      sitemapSites.add(SiteResolver.siteOf(key));
    } else if (target.wasJustForgotten()) {
      if (target.isForgottenSitemap() && targets.targetOf(SiteResolver.withoutPath(key)) == null) {
        forgotten.add(SiteResolver.siteOf(key));
      }
      erased.add(key);
      // Its source may stay, as one that a site leads to.
      documents.put(key, SiteResolver.withoutAdjuncts(domain, key));
    }
  }

  private boolean isCoveredByAnotherPort(String key) {
    SubmittedTarget other = key.contains(":") ? targets.targetOf(key) : null;
    return other != null && !other.key().equals(key);
  }

  private void addSources(List<Source> sources) {
    boolean mayBeShared = false;
    for (Source source : sources) {
      if (source.isOptedOut()) {
        erased.add(source.isSubmitted() || source.isListed() ? source.key() : source.site());
      }
      if (domain.sitemapTargets().contains(source.key())) {
        sitemapSites.add(SiteResolver.siteOf(source.key()));
      }
      if (SiteResolver.isPartOfSite(source)) {
        sites.add(source.site());
        mayBeShared |= source.outcome() != null && !source.role().equals(Roles.HOME);
      }
      if ((source.isSubmitted() || source.wasEverListed() || SiteResolver.isDocument(source))
          && source.outcome() != null) {
        // A document that has become a well-known path gives its places through its site.
        documents.put(
            source.key(),
            SiteResolver.isDocument(source)
                ? SiteResolver.asDocument(domain, source)
                : SiteResolver.withoutAdjuncts(domain, source.key()));
      }
    }
    if (mayBeShared && domain.targetCount() > 1) {
      // A source knows only the first site that led to it.
      targets.firstSites().forEach(target -> sites.add(target.key()));
    }
  }
}
