package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Results;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.SourceLink;

/** Applies one result to one source, so that the store mirrors what the site says now. */
final class SourceUpdate {
  private static final int MAX_DIAGNOSTICS = 50;
  private static final int LONGEST_VALIDATOR = 1_000;

  // In characters, for all the sources of a domain, whose row is read and written whole.
  private static final int ROOM_FOR_LEADS = 1_000_000;
  private static final int ROOM_FOR_DIAGNOSTICS = 500_000;

  private final HarvestPolicy policy;
  private final RefreshIntervals refresh;
  private final AdjunctStore adjunctStore;
  private final Domain domain;
  private final String key;
  private final Source source;
  private final long now;

  SourceUpdate(
      HarvestPolicy policy,
      AdjunctStore adjunctStore,
      Domain domain,
      String key,
      Source source,
      long now) {
    this.policy = policy;
    refresh = new RefreshIntervals(policy);
    this.adjunctStore = adjunctStore;
    this.domain = domain;
    this.key = key;
    this.source = source;
    this.now = now;
  }

  /** Returns the source's outcome, or null if it has to be asked for again to get one. */
  @Nullable SourceOutcome apply(Parsed result, Iterable<ParsedAdjunct> adjuncts) {
    Fetch fetch = result.getFetch();
    return switch (fetch.getResult()) {
      case Results.FETCHED -> read(result, adjuncts);
      case Results.NOT_MODIFIED -> unchanged(result);
      case Results.ABSENT, Results.DISALLOWED -> withdrawn(fetch);
      case Results.FAILED ->
          failed(SourceOutcome.of(SourceOutcome.FAILED, fetch.getReason(), fetch.getMessage()));
      default -> null;
    };
  }

  SourceOutcome failed(SourceOutcome outcome) {
    source.failures++;
    source.failingSince = source.failingSince == 0 ? now : source.failingSince;
    source.dueAt = refresh.retry(source.failures, source.lastGoodAt != 0, now);
    boolean hasSomething = hasAdjuncts() || !source.leads.isEmpty();
    if (hasSomething && now - source.failingSince >= policy.expiry()) {
      domain.empty(key, source, RemovalReason.EXPIRED, adjunctStore);
      source.leads = List.of();
      source.validators = null;
    }
    return outcome;
  }

  private @Nullable SourceOutcome read(Parsed result, Iterable<ParsedAdjunct> adjuncts) {
    SourceOutcome outcome =
        SourceOutcome.of(
            Objects.requireNonNull(result.getOutcome()), result.getReason(), result.getMessage());
    source.unchanged = 0;
    if (outcome.is(SourceOutcome.INVALID)) {
      describe(result, outcome);
      return failed(outcome);
    }
    Leads kept = leads(result);
    List<DiscoveredLink> leads = kept.all();
    boolean empty = result.getParts() == 1 && result.getAdjuncts().isEmpty();
    boolean soft = outcome.is(SourceOutcome.ABSENT) || (outcome.is(SourceOutcome.PARSED) && empty);
    if (soft
        && !source.doubted
        && (hasAdjuncts() || (leads.isEmpty() && !source.leads.isEmpty()))) {
      return doubted(outcome);
    }
    boolean smbmeta =
        result.getAdjuncts().stream().anyMatch(a -> a.getAdjunctId().equals(AdjunctIds.SMBMETA));
    boolean newLeads = !leads.equals(source.leads);
    source.leads = leads;
    source.leadsDropped = kept.someDropped();
    source.hint = StoredRefreshHint.of(result.getHint());
    describe(result, outcome);
    if (smbmeta && !isActiveSmbmeta()) {
      if (ActiveSmbmeta.mustWait(domain, key)) {
        return null;
      }
      ActiveSmbmeta.passOver(source);
      return nothingThere(ActiveSmbmeta.passedOver(), false);
    }
    if (!outcome.is(SourceOutcome.PARSED)) {
      return nothingThere(outcome, newLeads);
    }
    boolean changed = smbmeta ? storeSmbmeta(adjuncts) : store(adjuncts, empty);
    source.lastGoodAt = result.getFetch().getFetchedAt().toEpochMilli();
    answered(changed || newLeads);
    return outcome;
  }

  /** Leaves only the lead to the apex's file until that has answered. */
  private boolean isActiveSmbmeta() {
    List<DiscoveredLink> all = source.leads;
    if (!domain.sources.containsKey(ActiveSmbmeta.apexOf(domain))) {
      source.leads = ActiveSmbmeta.toApex(all);
      new SourceGraph(policy).settle(domain, RemovalReason.RETIRED, adjunctStore, now);
      source.leads = all;
    }
    if (ActiveSmbmeta.mustWait(domain, key)) {
      source.leads = ActiveSmbmeta.toApex(all);
      source.validators = null;
      return false;
    }
    return ActiveSmbmeta.admits(domain, key);
  }

  private boolean storeSmbmeta(Iterable<ParsedAdjunct> adjuncts) {
    if (source.adjuncts > 0) {
      adjunctStore.clear(domain, AdjunctIds.prefix(key), RemovalReason.GONE);
      source.adjuncts = 0;
    }
    Source former =
        key.equals(domain.smbmeta) || domain.smbmeta == null
            ? null
            : domain.sources.get(domain.smbmeta);
    if (former != null) {
      ActiveSmbmeta.passOver(former);
    }
    int before = domain.smbmeta == null ? 0 : 1;
    domain.smbmeta = key;
    return adjunctStore.replace(domain, AdjunctIds.SMBMETA, before, adjuncts).changed();
  }

  private boolean store(Iterable<ParsedAdjunct> adjuncts, boolean empty) {
    if (empty || key.equals(domain.smbmeta)) {
      boolean had = domain.empty(key, source, RemovalReason.GONE, adjunctStore);
      if (empty) {
        source.validators = had ? null : source.validators;
        return had;
      }
    }
    AdjunctStore.Replaced stock =
        adjunctStore.replace(domain, AdjunctIds.prefix(key), source.adjuncts, adjuncts);
    domain.news |= source.outcome != null && stock.count() != source.adjuncts;
    source.adjuncts = stock.count();
    return stock.changed();
  }

  private SourceOutcome doubted(SourceOutcome outcome) {
    source.doubted = true;
    source.validators = null;
    source.dueAt = now + policy.lookAgain();
    String words = "what it had is kept until a second fetch confirms this";
    return SourceOutcome.of(
        outcome.name(),
        outcome.reason(),
        outcome.message() == null ? words : outcome.message() + "; " + words);
  }

  private @Nullable SourceOutcome unchanged(Parsed result) {
    Source.Validators known = source.validators;
    // A late result may have stored another body since this visit was issued.
    if (known == null
        || !known.reader().equals(result.getReader())
        || !Objects.equals(known.bodyHash(), result.getFetch().getBodyHash())) {
      source.validators = null;
      return null;
    }
    SourceOutcome outcome = known.outcome();
    source.validators = validators(result, outcome);
    source.unchanged++;
    if (outcome == null) {
      source.lastGoodAt = result.getFetch().getFetchedAt().toEpochMilli();
      answered(false);
      return new SourceOutcome(SourceOutcome.UNCHANGED, null, null);
    }
    return outcome.is(SourceOutcome.INVALID) ? failed(outcome) : nothingThere(outcome, false);
  }

  private SourceOutcome withdrawn(Fetch fetch) {
    boolean hadLeads = !source.leads.isEmpty();
    source.leads = List.of();
    source.validators = null;
    source.leadsDropped = false;
    source.hint = null;
    source.format = null;
    source.diagnostics = List.of();
    source.diagnosticCount = 0;
    SourceOutcome outcome =
        nothingThere(
            SourceOutcome.of(fetch.getResult(), fetch.getReason(), fetch.getMessage()), false);
    if (hadLeads) {
      lookAgainSoon();
    }
    return outcome;
  }

  private SourceOutcome nothingThere(SourceOutcome outcome, boolean changed) {
    boolean neverThere =
        source.interval == 0 && outcome.is(SourceOutcome.ABSENT) && isWellKnownFile();
    answered(changed);
    if (domain.empty(key, source, RemovalReason.WITHDRAWN, adjunctStore)) {
      source.validators = null;
      lookAgainSoon();
    } else if (neverThere) {
      source.interval = 0;
      source.dueAt = now + policy.neverThere();
    }
    return outcome;
  }

  /** A home page with nothing for us is there all the same, and may gain a feed any day. */
  private boolean isWellKnownFile() {
    return source.role.equals(Roles.SMBMETA)
        || source.role.equals(Roles.SITE_IDX)
        || (source.role.equals(Roles.HOME) && source.validators == null);
  }

  private void lookAgainSoon() {
    source.interval = policy.lookAgain();
    source.dueAt = now + policy.lookAgain();
  }

  private void answered(boolean changed) {
    source.failures = 0;
    source.failingSince = 0;
    source.doubted = false;
    source.interval = refresh.adapted(source.interval, changed);
    source.dueAt = refresh.next(source.interval, source.hint, now);
  }

  private void describe(Parsed result, SourceOutcome outcome) {
    source.validators = validators(result, outcome.is(SourceOutcome.PARSED) ? null : outcome);
    source.format = result.getFormat() == null ? null : SourceOutcome.cut(result.getFormat(), 60);
    source.diagnosticCount = Math.max(result.getDiagnosticCount(), result.getDiagnostics().size());
    source.diagnostics = diagnostics(result);
  }

  private record Leads(List<DiscoveredLink> all, boolean someDropped) {}

  /** One more than the limit is kept, so that passing it shows. */
  private Leads leads(Parsed result) {
    Set<DiscoveredLink> leads = new LinkedHashSet<>();
    long room =
        result.getLinks().isEmpty()
            ? 0
            : ROOM_FOR_LEADS
                - ofOthers(other -> other.leads.stream().mapToLong(DiscoveredLink::size).sum());
    for (SourceLink link : result.getLinks()) {
      DiscoveredLink lead = DiscoveredLink.of(link, domain.name);
      if (lead == null || lead.source().equals(key) || leads.contains(lead)) {
        continue;
      }
      if (lead.size() > room || leads.size() > policy.maxDiscovered()) {
        return new Leads(List.copyOf(leads), true);
      }
      leads.add(lead);
      room -= lead.size();
    }
    return new Leads(List.copyOf(leads), false);
  }

  private List<Source.Fault> diagnostics(Parsed result) {
    List<Source.Fault> faults = new ArrayList<>();
    long room =
        result.getDiagnostics().isEmpty()
            ? 0
            : ROOM_FOR_DIAGNOSTICS
                - ofOthers(other -> other.diagnostics.stream().mapToLong(Source.Fault::size).sum());
    for (Diagnostic each : result.getDiagnostics()) {
      Source.Fault fault =
          new Source.Fault(
              SourceOutcome.cut(each.getSeverity(), 20),
              SourceOutcome.cut(each.getCode(), 100),
              SourceOutcome.cut(each.getMessage(), 500),
              each.getLine());
      room -= fault.size();
      if (room >= 0 && faults.size() < MAX_DIAGNOSTICS) {
        faults.add(fault);
      }
    }
    return faults;
  }

  private long ofOthers(ToLongFunction<Source> size) {
    return domain.sources.values().stream().filter(other -> other != source).mapToLong(size).sum();
  }

  private boolean hasAdjuncts() {
    return source.adjuncts > 0 || key.equals(domain.smbmeta);
  }

  private static Source.Validators validators(Parsed result, @Nullable SourceOutcome outcome) {
    Fetch fetch = result.getFetch();
    return new Source.Validators(
        bounded(fetch.getEtag()),
        bounded(fetch.getLastModified()),
        bounded(fetch.getBodyHash()),
        result.getReader(),
        outcome);
  }

  private static @Nullable String bounded(@Nullable String validator) {
    return validator == null || validator.length() > LONGEST_VALIDATOR ? null : validator;
  }
}
