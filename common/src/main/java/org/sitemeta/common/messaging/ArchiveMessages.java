package org.sitemeta.common.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.schemas.Archive;
import org.sitemeta.schemas.Codec;

/** The messages of the archives topic, and the commits by which archives are counted. */
public final class ArchiveMessages {
  private static final String FAILED = "failed=";

  private ArchiveMessages() {}

  /**
   * Reads an {@link Archive} in Avro, or a URL as text.
   *
   * @throws InvalidMessageException if it is neither
   */
  public static Archive read(Codec<Archive> codec, ConsumerRecord<byte[], byte[]> message) {
    byte[] value = message.value();
    return value == null || Codec.isFramed(value)
        ? Messages.decode(codec, message)
        : new Archive(new String(value, UTF_8).strip(), false, false, List.of());
  }

  /**
   * Reads an archive's URL.
   *
   * @throws InvalidMessageException with the reason, if it cannot be downloaded from
   */
  public static WebUrl urlOf(String text) {
    if (!text.matches("(?i)https?://\\S+")) {
      throw new InvalidMessageException("an archive is named by one http or https URL", null);
    }
    if (text.matches("[^/]*//[^/?#]*@.*")) {
      throw new InvalidMessageException("a URL with a user name is not downloaded", null);
    }
    try {
      return WebUrl.parse(text);
    } catch (BadTargetException e) {
      throw new InvalidMessageException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Returns the commit after one more archive. It carries its partition's count of failures. */
  public static OffsetAndMetadata commitAfter(
      long offset, boolean failed, @Nullable OffsetAndMetadata before) {
    boolean counted = before != null && before.offset() > offset;
    return new OffsetAndMetadata(
        offset + 1, FAILED + (failedUpTo(before) + (failed && !counted ? 1 : 0)));
  }

  /** Returns how many of a partition's archives before this commit have failed. */
  public static long failedUpTo(@Nullable OffsetAndMetadata commit) {
    return commit != null && commit.metadata().matches(FAILED + "[0-9]{1,18}")
        ? Long.parseLong(commit.metadata().substring(FAILED.length()))
        : 0;
  }
}
