package org.sitemeta.index.api.stats;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The counts of the whole system. All that was submitted is done and published when {@code
 * submissionBacklog}, {@code pendingDomains} and {@code unpublished} are 0.
 *
 * @param submissionBacklog messages that are not in the schedule yet; null while Kafka does not say
 * @param unpublished records and statuses that wait in the outbox
 * @param outcomes how many sources have each outcome now
 * @param visitsPerSecond over the last few seconds, or since the last look if that is longer ago
 */
public record Stats(
    long domains,
    long pendingDomains,
    long adjuncts,
    long deadLetters,
    @Nullable Long submissionBacklog,
    long unpublished,
    long visitsOut,
    long visitsCompleted,
    boolean paused,
    long heldRemovals,
    Map<String, Long> outcomes,
    double visitsPerSecond) {}
