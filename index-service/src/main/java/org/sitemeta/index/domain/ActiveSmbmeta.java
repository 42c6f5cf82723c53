package org.sitemeta.index.domain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;

/**
 * The rule that a domain has one active SMBmeta file, which gives its record: the apex's, and only
 * where that has none a subdomain's.
 */
final class ActiveSmbmeta {
  private static final SourceOutcome NOT_ACTIVE =
      new SourceOutcome(
          SourceOutcome.IGNORED,
          "not-active",
          "another SMBmeta file of this domain is the active one");

  /** Any one of them may take over. The rest get their chance at their next refresh. */
  private static final int MAX_CANDIDATES = 200;

  private final RuleContext context;
  private final Domain domain;

  /** What becomes of a file that has just been read. */
  enum Decision {
    ACTIVE,
    /** The apex has not answered yet, so the file is fetched again afterwards. */
    WAIT_FOR_APEX,
    NOT_ACTIVE
  }

  ActiveSmbmeta(RuleContext context) {
    this.context = context;
    domain = context.domain();
  }

  static boolean is(Domain domain, String sourceKey) {
    return sourceKey.equals(domain.smbmetaSource());
  }

  static boolean isRecordIn(Parsed result) {
    return result.getAdjuncts().stream()
        .anyMatch(adjunct -> adjunct.getAdjunctId().equals(AdjunctIds.SMBMETA));
  }

  static SourceOutcome notActive() {
    return NOT_ACTIVE;
  }

  /** Decides on a file and stores its links. Unless it is active, only the apex's is kept. */
  Decision admit(Source file, List<DiscoveredLink> links) {
    if (apex() == null) {
      context.reconciler().setLinks(file, toApex(links), RemovalReason.RETIRED);
    }
    Decision decision = decide(file);
    if (decision == Decision.ACTIVE) {
      context.reconciler().setLinks(file, links, RemovalReason.RETIRED);
    } else {
      context.reconciler().setLinks(file, toApex(links), RemovalReason.RETIRED);
      file.content().dropValidators();
    }
    return decision;
  }

  /** Stores the active file's record, and tells whether it has changed. */
  boolean storeRecord(Source file, Iterable<ParsedAdjunct> adjuncts) {
    if (file.adjunctCount() > 0) {
      context.adjunctStore().clear(domain, AdjunctIds.prefix(file.key()), RemovalReason.GONE);
      file.content().setAdjuncts(0, false);
    }
    Source former = active();
    domain.setSmbmetaSource(file.key());
    boolean changed =
        context
            .adjunctStore()
            .replace(
                domain, AdjunctIds.SMBMETA, former == null ? 0 : 1, adjuncts, RemovalReason.GONE)
            .changed();
    if (former != null && former != file) {
      deactivate(former);
    }
    return changed;
  }

  /** Removes the domain's record if it is this source's, and tells whether it was. */
  boolean removeRecordOf(Source source, RemovalReason reason) {
    if (!is(domain, source.key())) {
      return false;
    }
    context.adjunctStore().clear(domain, AdjunctIds.SMBMETA, reason);
    domain.setSmbmetaSource(null);
    Source apex = apex();
    if (apex == source || !hasFile(apex)) {
      makeCandidatesDue();
    }
    return true;
  }

  /** Takes the record from a subdomain's file if a result shows that the apex has a file. */
  void afterResultOf(Source source) {
    if (!source.key().equals(apexKey()) || !hasFile(source)) {
      return;
    }
    Source former = active();
    if (former != null && former != source) {
      context.removeAdjuncts(former, RemovalReason.WITHDRAWN);
      deactivate(former);
    }
  }

  private Decision decide(Source file) {
    Source apex = apex();
    if (apex == file) {
      return Decision.ACTIVE;
    }
    if (apex != null && apex.outcome() == null) {
      return Decision.WAIT_FOR_APEX;
    }
    boolean vacant = domain.smbmetaSource() == null || is(domain, file.key());
    return vacant && !hasFile(apex) ? Decision.ACTIVE : Decision.NOT_ACTIVE;
  }

  private void deactivate(Source file) {
    file.recordOutcome(NOT_ACTIVE, file.fetchedAt());
    file.content().dropValidators();
    context.reconciler().setLinks(file, toApex(file.links().all()), RemovalReason.RETIRED);
  }

  private void makeCandidatesDue() {
    if (!domain.outcomeCounts().containsKey(NOT_ACTIVE.code())) {
      return;
    }
    SourceLoader unread = domain.unreadSources();
    if (unread != null) {
      LazyRows<Source> sources = domain.sources();
      sources.accept(
          unread.withOutcome(NOT_ACTIVE.code(), MAX_CANDIDATES, sources.positionsRead()));
    }
    for (Source source : domain.sources().inMemory()) {
      SourceOutcome outcome = source.outcome();
      if (outcome != null && outcome.isEquivalentTo(NOT_ACTIVE) && source.dueAt() != 0) {
        source.scheduleAt(Math.min(source.dueAt(), context.now()));
      }
    }
  }

  private @Nullable Source active() {
    String key = domain.smbmetaSource();
    return key == null ? null : domain.source(key);
  }

  private @Nullable Source apex() {
    return domain.source(apexKey());
  }

  private String apexKey() {
    return WellKnownPath.SMBMETA.keyOf(domain.name());
  }

  private static List<DiscoveredLink> toApex(List<DiscoveredLink> links) {
    return links.stream().filter(link -> link.url() == null).toList();
  }

  private static boolean hasFile(@Nullable Source apex) {
    SourceOutcome outcome = apex == null ? null : apex.outcome();
    return outcome != null
        && !outcome.is(SourceOutcome.ABSENT)
        && !outcome.is(SourceOutcome.DISALLOWED)
        && !outcome.is(SourceOutcome.FAILED);
  }
}
