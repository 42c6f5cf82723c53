package org.sitemeta.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;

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
  void everyTopicsValuesAreWrittenAsAvroItselfWritesThem() throws IOException {
    for (Topic topic : Topic.values()) {
      Schema schema = BundledSchemas.latest(topic).schema();
      for (Object value : new RandomData(schema, 50, 7)) {
        ByteArrayOutputStream theirs = new ByteArrayOutputStream();
        new GenericDatumWriter<>(schema)
            .write(value, EncoderFactory.get().directBinaryEncoder(theirs, null));
        ArrayEncoder ours = new ArrayEncoder();
        ValueWriter.of(schema).write(value, ours);
        assertThat(ours.toArray()).isEqualTo(theirs.toByteArray());
      }
    }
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

  private void assertRefused(byte[] bytes, String words) {
    assertThatThrownBy(() -> codec.decode(bytes))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining(words);
  }
}
