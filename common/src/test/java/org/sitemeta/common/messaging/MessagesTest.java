package org.sitemeta.common.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;

class MessagesTest {
  @Test
  void anUnknownSchemaWaitsForAnUpgradeOnlyUnderALaterReleasesMark() {
    assertThatThrownBy(() -> decodeUnknown(BundledSchemas.RELEASE + 1))
        .isInstanceOf(TransientFailureException.class);
    assertThatThrownBy(() -> decodeUnknown(BundledSchemas.RELEASE))
        .isInstanceOf(InvalidMessageException.class)
        .hasMessageContaining("9999");
  }

  private static void decodeUnknown(int release) {
    var message =
        new ConsumerRecord<byte[], byte[]>(
            "visits", 0, 0, null, new byte[] {0, 0, 0, 0x27, 0x0f, 0});
    message.headers().add(Messages.RELEASE_HEADER, Integer.toString(release).getBytes(UTF_8));
    Messages.decode(Codec.visits(BundledSchemas.INSTANCE), message);
  }
}
