package org.sitemeta.index.pages.submit;

import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.submissions.Receipt;
import org.sitemeta.index.pages.domains.DomainSummary;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.Templates;
import org.sitemeta.schemas.DomainStatus;

/**
 * How far the domains of one list have come. The page itself carries the domains and the time, so
 * any replica can answer the next look.
 *
 * @param receipt null after the first look
 */
record ProgressView(
    @Nullable Receipt receipt, String domains, String since, List<DomainSummary> all) {
  static final int MAX_DOMAINS = 1_000;
  private static final int MAX_ROWS = 100;

  /** A status from before {@code since} is that of an earlier submission, and does not count. */
  static ProgressView of(
      @Nullable Receipt receipt, List<String> domains, Instant since, List<DomainStatus> known) {
    Map<String, DomainSummary> rows =
        known.stream()
            .filter(s -> s.getSubmittedAt() != null && !s.getSubmittedAt().isBefore(since))
            .collect(toMap(DomainStatus::getDomain, DomainSummary::of));
    return new ProgressView(
        receipt,
        String.join(" ", domains),
        Long.toString(since.toEpochMilli()),
        domains.stream().map(name -> rows.getOrDefault(name, DomainSummary.queued(name))).toList());
  }

  String summary() {
    if (receipt == null) {
      return "";
    }
    return Labels.count(receipt.accepted(), "target")
        + " accepted"
        + (receipt.rejectedCount() == 0
            ? "."
            : ", " + Labels.count(receipt.rejectedCount(), "line") + " left out.");
  }

  long rejectedLeftOut() {
    return receipt == null ? 0 : receipt.rejectedCount() - receipt.rejected().size();
  }

  int total() {
    return all.size();
  }

  int done() {
    return (int) all.stream().filter(row -> row.state().equals("done")).count();
  }

  boolean running() {
    return done() < total();
  }

  boolean capped() {
    return total() == MAX_DOMAINS;
  }

  String headline() {
    return "%s of %s done, %s"
        .formatted(
            Templates.text((long) done()),
            Labels.count(total(), "domain"),
            Labels.count(all.stream().mapToLong(DomainSummary::records).sum(), "record"));
  }

  /** A short list keeps its order. Of a long one, those with the most records are shown. */
  List<DomainSummary> rows() {
    return all.size() <= MAX_ROWS
        ? all
        : all.stream()
            .sorted(Comparator.comparingLong(DomainSummary::records).reversed())
            .limit(MAX_ROWS)
            .toList();
  }

  long rowsLeftOut() {
    return Math.max(0, all.size() - MAX_ROWS);
  }
}
