package org.sitemeta.index.domain;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  final HarvestPolicy policy;
  final Map<String, Long> stored = new TreeMap<>();
  final List<RemovalReason> removals = new ArrayList<>();
  Domain domain = Domain.named("a.test");
  long now = START.toEpochMilli();
  int statusesSent;

  private long visits;
  private long offset;

  DomainFixture() {
    this(Map.of());
  }

  DomainFixture(Map<String, String> settings) {
    policy = HarvestPolicy.from(Settings.of(settings));
  }

  SubmissionStamp stamp() {
    return new SubmissionStamp(now, 0, offset++, 1);
  }

  void submit(String target) {
    submit(target, stamp(), options -> {});
  }

  boolean submit(String target, SubmissionStamp stamp, Consumer<Submission> options) {
    Submission submission = new Submission(target, Action.HARVEST, null, false, true, false);
    options.accept(submission);
    boolean taken =
        new SubmissionRules(policy)
            .harvest(domain, Target.parse(target), submission, stamp, this, now);
    save();
    return taken;
  }

  void forget(String target, SubmissionStamp stamp) {
    new SubmissionRules(policy).forget(domain, Target.parse(target), stamp, this, now);
    save();
  }

  /** Moves the clock to the domain's turn, and books its visit. */
  Visit book() {
    now = Math.max(now, domain.turn().dueAt());
    Visit visit = new VisitPlanner(policy).book(domain, ++visits, this, now);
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
    Visit visit = book();
    for (VisitSource source : visit.getSources()) {
      answer(site.apply(visit, source.getSource()));
    }
    return visit;
  }

  DomainStatus status() {
    return DomainStatusBuilder.of(domain);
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
    domain = DomainJson.read(domain.name(), DomainJson.write(domain));
  }

  @Override
  public Replaced replace(
      Domain owner, String range, int before, Iterable<ParsedAdjunct> adjuncts) {
    Map<String, Long> earlier = new HashMap<>(stored);
    Map<String, Long> given = new HashMap<>();
    adjuncts.forEach(each -> given.put(each.getAdjunctId(), each.getContentHash()));
    for (String id : earlier.keySet()) {
      if (id.startsWith(range) && !given.containsKey(id)) {
        stored.remove(id);
        removals.add(RemovalReason.GONE);
      }
    }
    stored.putAll(given);
    return new Replaced(given.size(), !stored.equals(earlier));
  }

  @Override
  public void clear(Domain owner, String range, RemovalReason reason) {
    stored.keySet().removeIf(id -> id.startsWith(range) && removals.add(reason));
  }
}
