package org.sitemeta.index.domain;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.DomainStatus;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.SourceStatus;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** The domain {@code a.test} under the rules, with a clock that only the test moves. */
final class DomainFixture implements AdjunctStore {
  /** A Monday, at midnight. */
  static final Instant START = Instant.parse("2031-01-06T00:00:00Z");

  HarvestPolicy policy;
  final Map<String, Long> stored = new TreeMap<>();
  final List<RemovalReason> removals = new ArrayList<>();
  final Map<String, String> kinds = new HashMap<>();
  final List<CrossDomainLinkChange> linkChanges = new ArrayList<>();
  final MemoryRows rows = new MemoryRows("a.test");
  Domain domain = Domain.named("a.test");
  long now = START.toEpochMilli();
  int statusesSent;

  private long visits;
  private long offset;

  DomainFixture() {
    this(Map.of());
  }

  DomainFixture(Map<String, String> settings) {
    configure(settings);
  }

  void configure(Map<String, String> settings) {
    policy = HarvestPolicy.from(Settings.of(settings));
  }

  SubmissionOrderKey stamp() {
    return new SubmissionOrderKey(now, 0, offset++, 1, null, null);
  }

  void submit(String target) {
    submit(target, stamp(), options -> {});
  }

  boolean submit(String target, SubmissionOrderKey stamp, Consumer<Submission> options) {
    Submission submission = new Submission(target, Action.HARVEST, null, false, true, false);
    options.accept(submission);
    boolean taken =
        new SubmissionRules(policy)
            .harvest(domain, Target.parse(target), submission, stamp, this, now);
    save();
    return taken;
  }

  void forget(String target, SubmissionOrderKey stamp) {
    while (!forgetSome(target, stamp)) {
      now++;
    }
  }

  boolean forgetSome(String target, SubmissionOrderKey stamp) {
    boolean finished =
        new SubmissionRules(policy).forget(domain, Target.parse(target), stamp, this, now);
    save();
    return finished;
  }

  DueSources.NextVisit nextVisit() {
    return DueSources.nextVisit(domain);
  }

  /** Moves the clock to when the domain is due, and issues its visit. */
  Visit issueVisit() {
    now = Math.max(now, nextVisit().dueAt());
    Visit visit = new VisitPlanner(policy).issue(domain, ++visits, this, now);
    save();
    return visit;
  }

  void answer(Parsed result) {
    result.getFetch().setFetchedAt(Instant.ofEpochMilli(now));
    new ResultRules(policy).apply(domain, result, result.getAdjuncts(), this, now);
    save();
  }

  /** Makes the next visit, and answers each of its sources. */
  Visit visit(BiFunction<Visit, String, Parsed> site) {
    Visit visit = issueVisit();
    for (VisitSource source : visit.getSources()) {
      answer(site.apply(visit, source.getSource()));
    }
    return visit;
  }

  DomainStatus status() {
    return DomainStatusBuilder.of(rows.read());
  }

  SourceStatus source(String end) {
    return status().getSources().stream()
        .filter(each -> each.getUrl().endsWith(end))
        .findFirst()
        .orElseThrow();
  }

  Duration waitOf(String end) {
    return Duration.between(Instant.ofEpochMilli(now), source(end).getNextFetchAt());
  }

  Duration elapsed() {
    return Duration.between(START, Instant.ofEpochMilli(now));
  }

  /** Every step goes through the stored form, as it does in the service. */
  void save() {
    statusesSent += domain.isStatusDue() ? 1 : 0;
    linkChanges.addAll(domain.takeLinkChanges());
    rows.write(domain);
    domain = rows.read();
  }

  @Override
  public Replaced replace(
      Domain owner,
      String range,
      int before,
      Iterable<ParsedAdjunct> adjuncts,
      RemovalReason reason) {
    Map<String, Long> earlier = new HashMap<>(stored);
    Map<String, Long> given = new HashMap<>();
    adjuncts.forEach(each -> given.put(each.getAdjunctId(), each.getContentHash()));
    for (String id : earlier.keySet()) {
      if (id.startsWith(range) && !given.containsKey(id)) {
        stored.remove(id);
        removals.add(reason);
      }
    }
    stored.putAll(given);
    AdjunctDecoder.decoded(adjuncts)
        .forEach(each -> kinds.put(each.getAdjunctId(), each.getKind()));
    int added = (int) given.keySet().stream().filter(id -> !earlier.containsKey(id)).count();
    int differing =
        (int) given.keySet().stream().filter(id -> !given.get(id).equals(earlier.get(id))).count();
    return new Replaced(
        given.size(), added, differing - added, earlier.size() + added - stored.size());
  }

  @Override
  public boolean hasKind(Domain owner, String range, String kind) {
    return stored.keySet().stream()
        .anyMatch(id -> id.startsWith(range) && kind.equals(kinds.get(id)));
  }

  @Override
  public boolean hasOtherThan(Domain owner, String range, Set<String> ids) {
    return stored.keySet().stream().anyMatch(id -> id.startsWith(range) && !ids.contains(id));
  }

  @Override
  public void clear(Domain owner, String range, RemovalReason reason) {
    stored.keySet().removeIf(id -> id.startsWith(range) && removals.add(reason));
  }
}
