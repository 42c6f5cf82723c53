package org.sitemeta.index.domain;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;

/** Applies one result to one source: replaces, keeps or removes its adjuncts and its links. */
final class SourceUpdate {
  /** For all the sources of a domain. A status could not show more. */
  private static final int MAX_DIAGNOSTIC_CHARACTERS = 500_000;

  private static final String ORGANISATION = "business";

  private final RuleContext context;
  private final HarvestPolicy policy;
  private final RefreshIntervals intervals;
  private final Domain domain;
  private final Source source;
  private final SourceContent content;
  private final long now;

  SourceUpdate(RuleContext context, Source source) {
    this.context = context;
    this.source = source;
    policy = context.policy();
    intervals = new RefreshIntervals(policy);
    domain = context.domain();
    content = source.content();
    now = context.now();
  }

  /** Returns the source's outcome, or null if it has to be asked for again to get one. */
  @Nullable SourceOutcome apply(Parsed result, Iterable<ParsedAdjunct> adjuncts) {
    Fetch fetch = result.getFetch();
    return switch (fetch.getResult()) {
      case FetchResults.FETCHED -> fetched(result, adjuncts);
      case FetchResults.NOT_MODIFIED -> notModified(result);
      case FetchResults.ABSENT, FetchResults.DISALLOWED -> withdrawn(fetch);
      case FetchResults.FAILED ->
          failed(SourceOutcome.of(SourceOutcome.FAILED, fetch.getReason(), fetch.getMessage()));
      default -> null;
    };
  }

  SourceOutcome failed(SourceOutcome outcome) {
    source.recordFailure(now);
    source.scheduleAt(intervals.retry(source.failures(), source.lastGoodAt() != 0, now));
    boolean hasSomething = content.adjunctCount() > 0 || isActiveSmbmeta() || hasLinks();
    if (hasSomething && now - source.failingSince() >= policy.expiry()) {
      context.removeAdjuncts(source, RemovalReason.EXPIRED);
      context.reconciler().setLinks(source, List.of(), RemovalReason.RETIRED);
      content.dropValidators();
    }
    return outcome;
  }

  /** Removes what a blocked source gave, without waiting for its next fetch to be refused. */
  void applyBlock() {
    context.stepwiseReconciler().setLinks(source, List.of(), RemovalReason.FORGOTTEN);
    context.removeAdjuncts(source, RemovalReason.FORGOTTEN);
    dropDescription();
    source.recordAnswer();
    source.recordOutcome(SourceOutcome.BLOCKED, now);
  }

  private @Nullable SourceOutcome fetched(Parsed result, Iterable<ParsedAdjunct> adjuncts) {
    SourceOutcome outcome =
        SourceOutcome.of(
            Objects.requireNonNull(result.getOutcome()), result.getReason(), result.getMessage());
    if (outcome.isWall()) {
      // The body is not the site's, so it says nothing of the document.
      return failed(outcome);
    }
    content.recordBody(false);
    if (outcome.is(SourceOutcome.INVALID)) {
      describe(result, outcome);
      return failed(outcome);
    }
    ParsedLinks found = ParsedLinks.of(result, policy.maxDiscovered());
    boolean onlyHtml = hasOnlyHtml(result);
    boolean none = result.getParts() == 1 && result.getAdjuncts().isEmpty();
    boolean parsed = outcome.is(SourceOutcome.PARSED);
    boolean empty = outcome.is(SourceOutcome.ABSENT) || (parsed && (none || onlyHtml));
    boolean emptied =
        empty
            ? losesContent(onlyHtml, found)
            : (parsed && losesOrganisationAndLinks(adjuncts, found));
    List<DiscoveredLink> lost = found.lostFrom(source.links());
    boolean doubtful =
        emptied
            || found.lackSitemapEntries(source.links())
            || found.endWithStartOf(lost, source.links());
    if (doubtful && lacksConfirmation()) {
      return unconfirmed(outcome);
    }
    boolean newLinks = found.differFrom(source.links()) || gainsPages(found);
    content.setLinksDropped(found.someDropped());
    content.setHint(StoredRefreshHint.of(result.getHint()));
    describe(result, outcome);
    if (parsed && ActiveSmbmeta.isRecordIn(result)) {
      return smbmeta(result, found, outcome, newLinks);
    }
    List<DiscoveredLink> links = found.links();
    boolean mayLose = parsed && !lost.isEmpty();
    SitemapPageMoves moves = new SitemapPageMoves(context, source);
    boolean waits = mayLose && moves.mustWaitLonger();
    if (waits) {
      content.dropValidators();
    }
    content.setPagesLeaving(
        mayLose && !waits && !found.cutOff() && moves.mayHaveTakenPages(lost, links));
    if (content.hasPagesLeaving() || waits || (mayLose && found.cutOff())) {
      links = Stream.concat(links.stream(), lost.stream()).toList();
    }
    context.reconciler().setLinks(source, links, reasonForLinked(outcome));
    if (outcome.is(SourceOutcome.ABSENT) && onlyHtml) {
      return plainPage(result, outcome, newLinks);
    }
    if (!parsed) {
      return nothingThere(outcome, newLinks);
    }
    RemovalReason reason = emptied ? RemovalReason.EMPTIED : RemovalReason.GONE;
    boolean changed = none ? storeNothing(reason) : store(result, adjuncts, onlyHtml, reason);
    return good(result, outcome, changed || newLinks);
  }

  /** The format {@code html} is read from any page, so it is no sign that the content is there. */
  private boolean losesContent(boolean onlyHtml, ParsedLinks found) {
    return hasStructuredData()
        || (content.hasOnlyHtml() && !onlyHtml)
        || (found.areNone(source.role())
            && !ParsedLinks.written(source.links().all(), source.role()).isEmpty());
  }

  /** That is how a portal or wall looks which the parser does not know. */
  private boolean losesOrganisationAndLinks(Iterable<ParsedAdjunct> adjuncts, ParsedLinks found) {
    return source.role().equals(Roles.HOME)
        && found.lackAllOf(source.links())
        && AdjunctDecoder.decoded(adjuncts).noneMatch(each -> each.getKind().equals(ORGANISATION))
        && context.adjunctStore().hasKind(domain, AdjunctIds.prefix(source.key()), ORGANISATION);
  }

  private boolean gainsPages(ParsedLinks found) {
    return !content.hasPagesLeftOut()
        && found.links().size() > source.links().all().size()
        && found.links().stream()
            .anyMatch(
                link ->
                    link.isListed()
                        && link.shape() == null
                        && !link.role().equals(Roles.LOCATION_SITEMAP));
  }

  private boolean lacksConfirmation() {
    return !source.isUnconfirmed() || new SitemapPageMoves(context, source).awaitsNewSibling();
  }

  private SourceOutcome unconfirmed(SourceOutcome outcome) {
    if (!source.isUnconfirmed()) {
      new SitemapPageMoves(context, source)
          .fetchIndex(new PageListRules(context, source)::fetchNow);
    }
    source.awaitConfirmation(now + policy.lookAgain());
    String words = SourceOutcome.UNCONFIRMED;
    return SourceOutcome.of(
        outcome.name(),
        outcome.reason(),
        outcome.message() == null
            ? words
            : Truncation.abbreviate(outcome.message(), 400) + "; " + words);
  }

  private @Nullable SourceOutcome smbmeta(
      Parsed result, ParsedLinks found, SourceOutcome outcome, boolean newLinks) {
    ActiveSmbmeta rule = context.activeSmbmeta();
    return switch (rule.admit(source, found.links())) {
      case WAIT_FOR_APEX -> null;
      case NOT_ACTIVE -> nothingThere(ActiveSmbmeta.notActive(), false);
      case ACTIVE ->
          good(result, outcome, rule.storeRecord(source, result.getAdjuncts()) || newLinks);
    };
  }

  /** A page without structured data stays {@code absent}, and keeps its one adjunct. */
  private SourceOutcome plainPage(Parsed result, SourceOutcome outcome, boolean newLinks) {
    boolean hadStructuredData = hasStructuredData();
    answered(store(result, result.getAdjuncts(), true, RemovalReason.WITHDRAWN) || newLinks);
    if (hadStructuredData) {
      content.dropValidators();
      lookAgainSoon();
    }
    return outcome;
  }

  private boolean store(
      Parsed result, Iterable<ParsedAdjunct> adjuncts, boolean onlyHtml, RemovalReason reason) {
    if (isActiveSmbmeta()) {
      context.removeAdjuncts(source, reason);
    }
    AdjunctStore.Replaced replaced =
        context
            .adjunctStore()
            .replace(
                domain, AdjunctIds.prefix(source.key()), content.adjunctCount(), adjuncts, reason);
    if (source.outcome() != null && replaced.count() != content.adjunctCount()) {
      domain.markStatusOutdated();
    }
    content.setAdjuncts(replaced.count(), onlyHtml);
    content.compareGuids(
        !content.isIdentifiedByLinks() && UnstableGuidSample.isWorthTaking(result, replaced)
            ? UnstableGuidSample.of(adjuncts)
            : null);
    return replaced.changed();
  }

  private boolean storeNothing(RemovalReason reason) {
    boolean had = context.removeAdjuncts(source, reason);
    if (had) {
      content.dropValidators();
    }
    return had;
  }

  private @Nullable SourceOutcome notModified(Parsed result) {
    ContentVersion known = content.validators();
    // A late result may have stored another body since this visit was issued.
    if (known == null
        || !known.reader().equals(result.getReader())
        || !Objects.equals(known.bodyHash(), result.getFetch().getBodyHash())) {
      content.dropValidators();
      return null;
    }
    SourceOutcome outcome = known.outcome();
    content.setValidators(ContentVersion.of(result, outcome));
    content.recordBody(true);
    if (outcome == null) {
      return good(result, new SourceOutcome(SourceOutcome.UNCHANGED, null, null), false);
    }
    if (outcome.is(SourceOutcome.ABSENT) && content.hasOnlyHtml()) {
      answered(false);
      return outcome;
    }
    return outcome.is(SourceOutcome.INVALID) ? failed(outcome) : nothingThere(outcome, false);
  }

  private SourceOutcome withdrawn(Fetch fetch) {
    SourceOutcome outcome =
        SourceOutcome.of(fetch.getResult(), fetch.getReason(), fetch.getMessage());
    if (outcome.is(SourceOutcome.ABSENT) && isListInUse() && lacksConfirmation()) {
      // A sitemap is often missing for a moment while it is written anew.
      return unconfirmed(outcome);
    }
    boolean hadLinks = hasLinks();
    context.reconciler().setLinks(source, List.of(), reasonForLinked(outcome));
    dropDescription();
    nothingThere(outcome, false);
    if (hadLinks) {
      lookAgainSoon();
    }
    return outcome;
  }

  private void dropDescription() {
    content.dropValidators();
    content.setLinksDropped(false);
    content.setPagesLeaving(false);
    content.setHint(null);
    source.describe(null, List.of(), 0);
  }

  private SourceOutcome nothingThere(SourceOutcome outcome, boolean changed) {
    boolean neverThere =
        source.interval() == 0 && outcome.is(SourceOutcome.ABSENT) && isWellKnownFile();
    answered(changed);
    if (storeNothing(outcome.isOptOut() ? RemovalReason.OPTED_OUT : RemovalReason.WITHDRAWN)) {
      lookAgainSoon();
    } else if (neverThere) {
      source.scheduleAfter(0, now + policy.neverThere());
    }
    return outcome;
  }

  private SourceOutcome good(Parsed result, SourceOutcome outcome, boolean changed) {
    source.recordGoodAt(result.getFetch().getFetchedAt().toEpochMilli());
    answered(changed);
    return outcome;
  }

  private void answered(boolean changed) {
    source.recordAnswer();
    source.setChanged(source.isChanged() || changed);
    // An early fetch that finds no change does not show that the interval is too short.
    boolean early = source.isWanted() && !changed && source.interval() != 0;
    long interval = early ? source.interval() : intervals.adapted(source.interval(), changed);
    long next =
        source.isDated()
            ? now + policy.withLastmod()
            : intervals.next(interval, content.hint(), now);
    source.scheduleAfter(interval, next);
  }

  private void lookAgainSoon() {
    source.scheduleAfter(policy.lookAgain(), now + policy.lookAgain());
  }

  private void describe(Parsed result, SourceOutcome outcome) {
    content.setValidators(
        ContentVersion.of(result, outcome.is(SourceOutcome.PARSED) ? null : outcome));
    long ofOthers = domain.sourceCounts().diagnosticCharacters() - content.diagnosticCharacters();
    source.describe(
        result.getFormat() == null ? null : Truncation.abbreviate(result.getFormat(), 60),
        StoredDiagnostic.of(result.getDiagnostics(), MAX_DIAGNOSTIC_CHARACTERS - ofOthers),
        Math.max(result.getDiagnosticCount(), result.getDiagnostics().size()));
  }

  /** A home page with nothing for us is there all the same, and may gain a feed any day. */
  private boolean isWellKnownFile() {
    return source.role().equals(Roles.SMBMETA)
        || source.role().equals(Roles.SITE_IDX)
        || (source.role().equals(Roles.HOME) && content.validators() == null);
  }

  private boolean hasStructuredData() {
    return (content.adjunctCount() > 0 && !content.hasOnlyHtml()) || isActiveSmbmeta();
  }

  private boolean isListInUse() {
    return !source.role().equals(Roles.HOME)
        && content.places().isEmpty()
        && source.followedLinks().stream().anyMatch(DiscoveredLink::isListed);
  }

  private boolean hasLinks() {
    return !source.links().isEmpty();
  }

  private boolean isActiveSmbmeta() {
    return ActiveSmbmeta.is(domain, source.key());
  }

  private static boolean hasOnlyHtml(Parsed result) {
    return result.getParts() == 1
        && result.getAdjuncts().size() == 1
        && !ActiveSmbmeta.isRecordIn(result)
        && AdjunctDecoder.decoded(result.getAdjuncts())
            .anyMatch(adjunct -> adjunct.getFormat().equals("html"));
  }

  private static RemovalReason reasonForLinked(SourceOutcome outcome) {
    return outcome.isOptOut() ? RemovalReason.PARENT_OPTED_OUT : RemovalReason.RETIRED;
  }
}
