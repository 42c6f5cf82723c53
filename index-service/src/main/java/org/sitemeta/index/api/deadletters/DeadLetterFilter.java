package org.sitemeta.index.api.deadletters;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.DeadLetter;

/**
 * Which of the open letters a request means.
 *
 * @param topic the topic that they came from, in full; null for any
 * @param ids empty for any
 */
public record DeadLetterFilter(@Nullable String topic, List<DeadLetterId> ids) {
  boolean matches(DeadLetter letter) {
    return topic == null || topic.equals(letter.getTopic());
  }

  /** Narrows the open ranges to the ids, each of which must be open. */
  List<OffsetRange> within(List<OffsetRange> open) {
    for (DeadLetterId id : ids) {
      if (open.stream().noneMatch(id::isIn)) {
        throw new HttpStatusException(
            HttpStatus.NOT_FOUND,
            "There is no dead letter " + id + ", or it was replayed or discarded.");
      }
    }
    return ids.isEmpty()
        ? open
        : ids.stream()
            .distinct()
            .map(DeadLetterId::range)
            .sorted(
                Comparator.comparingInt(OffsetRange::partition)
                    .thenComparingLong(OffsetRange::from))
            .toList();
  }
}
