package org.sitemeta.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CodecTest {
  private final Codec<Adjunct> codec = Codec.records(BundledSchemas.INSTANCE);
  private final Adjunct adjunct =
      Adjunct.newBuilder()
          .setDomain("bakery.test")
          .setUpdatedAt(Instant.parse("2024-05-01T10:00:00.123Z"))
          .setFacets(List.of(new Facet("naics", List.of("31", "311"))))
          .setStatements(List.of(new Statement("_:a", "urn:p", "Brötchen", false, null, "de")))
          .build();

  @Test
  void aValueComesBackWithJavaStrings() {
    byte[] bytes = codec.encode(adjunct);
    Adjunct read = codec.decode(bytes);

    assertThat(bytes).startsWith(0, 0, 0, 0, 1);
    assertThat(read).isEqualTo(adjunct);
    assertThat(read.getFacets().get(0).getPath()).containsExactly("31", "311");
  }

  @Test
  void theListsOfADecodedValueCanBeChanged() {
    Adjunct read = codec.decode(codec.encode(adjunct));

    read.getFacets().get(0).getPath().removeIf("31"::equals);
    read.getStatements().removeIf(statement -> true);

    assertThat(read.getFacets().get(0).getPath()).containsExactly("311");
    assertThat(read.getStatements()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void everyTopicsValuesComeBackByteForByte(Topic topic) throws IOException {
    for (byte[] bytes : randomValues(topic, 30)) {
      assertThat(recode(codecOf(topic), bytes)).isEqualTo(bytes);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aHugeLengthAnywhereInAValueAllocatesNothing(Topic topic) throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Codec<?> ofTopic = codecOf(topic);
    byte[] whole = randomValues(topic, 1).get(0);
    ofTopic.decode(whole);
    byte[] fiftyMillion = HexFormat.of().parseHex("80c2d72f");

    for (int at = 5; at < Math.min(whole.length, 3_000); at++) {
      byte[] damaged = ByteBuffer.allocate(at + 4).put(whole, 0, at).put(fiftyMillion).array();
      long before = threads.getCurrentThreadAllocatedBytes();
      Throwable thrown = catchThrowable(() -> ofTopic.decode(damaged));

      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000_000);
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(MalformedMessageException.class);
      }
    }
  }

  @Test
  void listsThatStateTheirSizeInBytesAreRead() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(new byte[] {0, 0, 0, 0, 1});
    Encoder blocking = EncoderFactory.get().blockingBinaryEncoder(bytes, null);
    new SpecificDatumWriter<>(Adjunct.class).write(adjunct, blocking);
    blocking.flush();

    assertThat(bytes.toByteArray()).isNotEqualTo(codec.encode(adjunct));
    assertThat(codec.decode(bytes.toByteArray())).isEqualTo(adjunct);
  }

  @Test
  void junkIsNamed() {
    byte[] whole = codec.encode(adjunct);
    assertRefused(null, "no value");
    assertRefused(new byte[0], "empty");
    assertRefused("bakery.test".getBytes(UTF_8), "not Avro");
    assertRefused(Arrays.copyOf(whole, whole.length - 9), "cut off");
    assertRefused(Arrays.copyOf(whole, whole.length + 1), "bytes follow");
    assertRefused(new byte[] {0, 0, 0, 3, 0, 1}, "unknown schema id 768");
    assertRefused(new byte[] {0, 0, 0, 0, 5, 1}, "Visit");
  }

  @Test
  void aHugeLengthAllocatesNothing() {
    assertRefused(HexFormat.of().parseHex("0000000001" + "80f0ffff0f"), "cut off");
    assertRefused(HexFormat.of().parseHex("0000000001" + "00".repeat(13) + "80f0ffff0f"), "Avro");
  }

  private static List<byte[]> randomValues(Topic topic, int count) throws IOException {
    BundledSchemas.Version version = BundledSchemas.latest(topic);
    List<byte[]> values = new ArrayList<>();
    for (Object value : new RandomData(version.schema(), count, 7)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.write(ByteBuffer.allocate(5).putInt(1, version.id()).array());
      new GenericDatumWriter<>(version.schema())
          .write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
      values.add(bytes.toByteArray());
    }
    return values;
  }

  private static <T extends SpecificRecordBase> byte[] recode(Codec<T> codec, byte[] bytes) {
    return codec.encode(codec.decode(bytes));
  }

  private static Codec<?> codecOf(Topic topic) {
    SchemaIds ids = BundledSchemas.INSTANCE;
    return switch (topic) {
      case SUBMISSIONS -> Codec.submissions(ids);
      case VISITS -> Codec.visits(ids);
      case DOCUMENTS -> Codec.documents(ids);
      case PARSED -> Codec.parsed(ids);
      case RECORDS -> Codec.records(ids);
      case STATUSES -> Codec.statuses(ids);
      case DEAD_LETTERS -> Codec.deadLetters(ids);
      case PROFILES -> Codec.profiles(ids);
      case ARCHIVES -> Codec.archives(ids);
    };
  }

  private void assertRefused(byte[] bytes, String words) {
    assertThatThrownBy(() -> codec.decode(bytes))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining(words);
  }
}
