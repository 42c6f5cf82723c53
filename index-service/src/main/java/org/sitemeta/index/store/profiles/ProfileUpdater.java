package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.sitemeta.index.domain.CompleteProfileSkipRule;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.Source;
import org.sitemeta.index.domain.SubmittedTarget;
import org.sitemeta.index.store.profiles.ProfileRebuilder.Site;
import org.sitemeta.index.store.profiles.StaleSites.Cause;
import org.sitemeta.index.store.profiles.StaleSites.SiteKey;

/**
 * The step of a transaction that brings profiles in line with what it has changed.
 *
 * <p>One edit of a site may come in several results. So a profile is built only when its site
 * awaits no result, and the site is marked as stale until then. Places from submitted documents, of
 * which there may be thousands, join it when the domain is done.
 *
 * <p>While the brake holds removals of a domain, its profiles stay as they are, and stale. Only a
 * forget or an opt-out changes them.
 */
public final class ProfileUpdater {
  private static final int FEW_TARGETS = 20;

  private final Connection connection;
  private final long now;
  private final boolean pagesUntilComplete;
  private final VersionedProfileWriter versions;
  private final ProfileRebuilder writer;
  private final Set<String> wholeDomains = new HashSet<>();
  private final Map<String, SiteResolver> domains = new HashMap<>();

  /** Reads in one statement the targets that would otherwise take one for each domain. */
  @FunctionalInterface
  public interface TargetReader {
    void read(Collection<String> domains) throws SQLException;
  }

  /** Prepares the step, which reports how the number of profiles in each state changes. */
  public ProfileUpdater(
      Connection connection,
      long now,
      boolean pagesUntilComplete,
      ObjLongConsumer<String> stateCounts) {
    this.connection = connection;
    this.now = now;
    this.pagesUntilComplete = pagesUntilComplete;
    versions = new VersionedProfileWriter(connection, now, stateCounts);
    writer = new ProfileRebuilder(connection, versions);
  }

  /** Has all the profiles and places of a locked domain worked out, whether it changes or not. */
  public void includeWhole(Domain domain) {
    wholeDomains.add(domain.name());
  }

  /** Publishes again what is stored of these sites, whose domains must be locked. */
  public void republish(Map<String, String> domainsBySite) throws SQLException {
    versions.republish(domainsBySite);
  }

  public boolean hasPublications() {
    return versions.hasWritten();
  }

  /** Runs the step, once the adjuncts are written. It may change the domains' sources. */
  public void apply(Collection<Domain> open, TargetReader targets) throws SQLException {
    Set<SiteKey> changed = new LinkedHashSet<>();
    List<String> forgotten = new ArrayList<>();
    List<UnreadSource> documents = new ArrayList<>();
    for (Domain domain : open) {
      ChangedInputs inputs = inputsOf(domain);
      inputs
          .sites()
          .forEach(site -> changed.add(new SiteKey(domain.name(), site, Cause.OWN_SOURCES)));
      inputs
          .sitemapSites()
          .forEach(site -> changed.add(new SiteKey(domain.name(), site, Cause.DOCUMENTS)));
      for (String key : inputs.erased()) {
        changed.add(new SiteKey(domain.name(), SiteResolver.withoutPath(key), Cause.ERASURE));
      }
      forgotten.addAll(inputs.forgotten());
      documents.addAll(inputs.documents());
    }
    writer.forget(forgotten);
    changed.addAll(writer.updatePlaces(documents));
    Set<SiteKey> stale = new HashSet<>(StaleSites.find(connection, mayBeSettled(open)));
    changed.addAll(stale);
    Set<SiteKey> settled = rebuildSettled(changed, targets);
    StaleSites.remove(connection, stale.stream().filter(settled::contains).toList());
    StaleSites.add(
        connection,
        changed.stream().filter(key -> !settled.contains(key) && !stale.contains(key)).toList());
  }

  private ChangedInputs inputsOf(Domain domain) throws SQLException {
    var sites = new SiteResolver(domain);
    domains.put(domain.name(), sites);
    ChangedInputs inputs =
        wholeDomains.contains(domain.name()) ? ChangedInputs.allOf(sites) : ChangedInputs.of(sites);
    if (domain.haveHoldsJustEnded()) {
      inputs.addDocuments(DeferredPlaceUpdateTable.take(connection, domain.name()));
    } else if (domain.held() > 0) {
      DeferredPlaceUpdateTable.add(connection, inputs.waitingDocuments());
      DeferredPlaceUpdateTable.remove(connection, domain.name(), List.copyOf(inputs.erased()));
    }
    return inputs;
  }

  /** Returns where to look for stale sites whose last result may just have come. */
  private static Set<SiteKey> mayBeSettled(Collection<Domain> open) {
    Set<SiteKey> keys = new HashSet<>();
    for (Domain domain : open) {
      boolean visitOver =
          !hasVisitOut(domain) && (domain.visitsEnded() > 0 || domain.isStatusDue());
      if (domain.haveHoldsJustEnded()
          || (visitOver && (hasFewTargets(domain) || !domain.isPending()))) {
        keys.add(SiteKey.anyOf(domain.name()));
      } else if (!hasFewTargets(domain)) {
        domain
            .sourcesWithResults()
            .forEach(each -> keys.add(new SiteKey(domain.name(), each.site(), Cause.OWN_SOURCES)));
      }
    }
    return keys;
  }

  /** Builds the profiles that await nothing, and returns the keys that are dealt with. */
  private Set<SiteKey> rebuildSettled(Set<SiteKey> keys, TargetReader targets) throws SQLException {
    List<SiteKey> unheld = withoutHeld(keys);
    List<SiteKey> candidates = unheld.stream().filter(this::mayBeBuilt).toList();
    targets.read(candidates.stream().map(SiteKey::domain).distinct().toList());
    if (pagesUntilComplete) {
      skipNeedlessPages(
          keys.stream()
              .filter(key -> key.cause() == Cause.OWN_SOURCES && mayBeBuilt(key))
              .toList());
      // The domain may be done now.
      candidates = unheld.stream().filter(this::mayBeBuilt).toList();
    }
    Set<SiteKey> settled = new HashSet<>();
    Map<String, Site> sites = new LinkedHashMap<>();
    for (SiteKey key : candidates) {
      Domain domain = domainOf(key);
      SubmittedTarget target = sitesOf(key).targetOf(key.site());
      List<Source> sources =
          target == null
              ? List.of()
              : domain.sourcesReachedFrom(SiteResolver.withoutPath(target.key()));
      if (sources.stream().noneMatch(source -> isAwaited(domain, source))) {
        // A first profile may hold what the brake's release will remove.
        if (target == null || !waitsForBrake(key)) {
          settled.add(key);
        }
        if (target != null) {
          sites.put(target.key(), site(sitesOf(key), target, sources));
        }
      }
    }
    writer.rebuild(List.copyOf(sites.values()));
    return settled;
  }

  /** Leaves out the sites that keep the profile they have until the brake lets go. */
  private List<SiteKey> withoutHeld(Set<SiteKey> keys) throws SQLException {
    Set<String> kept =
        ProfileTable.existing(
            connection,
            keys.stream()
                .filter(this::waitsForBrake)
                .map(key -> SiteResolver.siteOf(key.site()))
                .toList());
    return keys.stream()
        .filter(key -> !waitsForBrake(key) || !kept.contains(SiteResolver.siteOf(key.site())))
        .toList();
  }

  private boolean waitsForBrake(SiteKey key) {
    return domainOf(key).held() > 0 && key.cause() != Cause.ERASURE;
  }

  private void skipNeedlessPages(List<SiteKey> keys) throws SQLException {
    List<Site> sites = new ArrayList<>();
    List<CompleteProfileSkipRule> pages = new ArrayList<>();
    for (SiteKey key : keys) {
      Domain domain = domainOf(key);
      SubmittedTarget target = domain.target(key.site());
      List<Source> sources = target == null ? List.of() : domain.sourcesReachedFrom(target.key());
      CompleteProfileSkipRule unread = CompleteProfileSkipRule.among(domain, sources);
      if (target != null && unread.maySkip()) {
        sites.add(site(sitesOf(key), target, sources));
        pages.add(unread);
      }
    }
    List<Boolean> complete = writer.havePhoneAndAddress(sites);
    for (int i = 0; i < pages.size(); i++) {
      if (complete.get(i)) {
        pages.get(i).skip(now);
      }
    }
  }

  private boolean mayBeBuilt(SiteKey key) {
    Domain domain = domainOf(key);
    if (key.cause() != Cause.OWN_SOURCES) {
      return !domain.isLive()
          || (!hasVisitOut(domain) && !domain.isPending() && !domain.hasRetiringLists());
    }
    return !domain.isLive() || !hasVisitOut(domain) || !hasFewTargets(domain);
  }

  private Domain domainOf(SiteKey key) {
    return sitesOf(key).domain();
  }

  private SiteResolver sitesOf(SiteKey key) {
    return Objects.requireNonNull(domains.get(key.domain()));
  }

  private static Site site(SiteResolver sites, SubmittedTarget target, List<Source> sources) {
    Domain domain = sites.domain();
    String name = SiteResolver.siteOf(target.key());
    List<UnreadSource> own =
        sources.stream()
            .filter(SiteResolver::isPartOfSite)
            .map(source -> SiteResolver.asPartOfSite(domain, source))
            .toList();
    return new Site(
        name,
        target.references(),
        own.isEmpty() && !target.isSite() ? sites.barredSitemapsOf(name) : own,
        domain.targetCount() > 1 || domain.sourceCount() > sources.size(),
        domain.isPending() || domain.hasUnreadListedPages());
  }

  private static boolean isAwaited(Domain domain, Source source) {
    return source.isWanted()
        || domain.isBeingFetched(source)
        || (source.outcome() == null && source.dueAt() != 0);
  }

  /** With more, the domain's visits may go on for long after a site's own results are in. */
  private static boolean hasFewTargets(Domain domain) {
    return domain.targetCount() <= FEW_TARGETS;
  }

  private static boolean hasVisitOut(Domain domain) {
    return domain.openVisitPriority() != null;
  }
}
