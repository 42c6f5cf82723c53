package org.sitemeta.index.api.deadletters;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.schemas.DeadLetter;

/**
 * A message that could never succeed.
 *
 * @param id its place on the dead letters topic
 * @param topic the topic that it came from
 * @param partition the partition that it came from
 * @param offset the offset that it came from
 * @param key the original's key
 * @param reason why it was refused
 * @param service the service that refused it
 * @param failedAt when it was refused
 * @param size how many bytes of the original are kept
 * @param text their first 1,000 characters; null unless they are text
 * @param truncated true when the original was too large to keep, and so cannot be replayed
 */
@Schema(name = "Letter")
public record DeadLetterView(
    String id,
    String topic,
    int partition,
    long offset,
    @Nullable String key,
    String reason,
    String service,
    Instant failedAt,
    int size,
    @Nullable String text,
    boolean truncated) {
  private static final int MAX_TEXT = 1_000;

  static DeadLetterView of(DeadLetterId id, byte @Nullable [] key, DeadLetter letter) {
    byte[] value = letter.getValue() == null ? null : BodyCompression.bytes(letter.getValue());
    return new DeadLetterView(
        id.toString(),
        letter.getTopic(),
        letter.getPartition(),
        letter.getOffset(),
        text(key),
        letter.getReason(),
        letter.getService(),
        letter.getFailedAt(),
        value == null ? 0 : value.length,
        text(value),
        letter.getTruncated());
  }

  private static @Nullable String text(byte @Nullable [] bytes) {
    if (bytes == null) {
      return null;
    }
    int[] start =
        new String(bytes, 0, Math.min(bytes.length, 4 * MAX_TEXT), UTF_8)
            .codePoints()
            .limit(MAX_TEXT)
            .toArray();
    String text = new String(start, 0, start.length);
    return text.indexOf('\0') >= 0 || text.indexOf('\ufffd') >= 0 ? null : text;
  }
}
