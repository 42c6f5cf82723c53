package org.sitemeta.index.api.stats;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.archives.ArchiveCounts;

/**
 * The counts of the whole system. All that was submitted is done and published when {@code
 * submissionBacklog}, {@code pendingDomains} and {@code unpublished} are 0.
 *
 * @param submissionBacklog messages that are not in the schedule yet; null while Kafka does not say
 * @param unpublished records, statuses and profiles that wait in the outbox, without the profiles
 *     while their topic cannot be used
 * @param outcomes how many sources have each outcome now
 * @param visitsPerSecond over the last few seconds, or since the last look if that is longer ago
 * @param profileStates how many profiles have each state now
 * @param profileFields how many profiles have each of the main fields, as {@code has} names them
 * @param unpublishedProfiles profiles that wait in the outbox, also for a topic that cannot be used
 * @param backfillingProfiles whether sites from before an upgrade may still lack their profiles
 * @param archives those that were submitted by URL; null while Kafka does not say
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
    double visitsPerSecond,
    long profiles,
    Map<String, Long> profileStates,
    Map<String, Long> profileFields,
    long unpublishedProfiles,
    boolean backfillingProfiles,
    @Nullable ArchiveCounts archives) {}
