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
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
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
        ValueWriter.write(new Shape(schema), (IndexedRecord) value, ours);
        assertThat(ours.finish()).isEqualTo(theirs.toByteArray());
      }
    }
  }

  @Test
  void theQuickReaderAgreesWithAvroOrGivesUpAlsoOnDamagedBytes() throws IOException {
    Random random = new Random(7);
    for (Topic topic : Topic.values()) {
      Schema schema = BundledSchemas.latest(topic).schema();
      Shape shape = new Shape(schema);
      for (Object value : new RandomData(schema, 20, 7)) {
        ArrayEncoder out = new ArrayEncoder();
        ValueWriter.write(shape, (IndexedRecord) value, out);
        byte[] whole = out.finish();
        assertThat(ValueReader.read(shape, whole, 0)).isEqualTo(readByAvro(schema, whole));
        assertThat(ValueReader.read(shape, Arrays.copyOf(whole, whole.length - 1), 0)).isNull();

        for (int i = 0; i < 50; i++) {
          byte[] damaged = whole.clone();
          damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
          SpecificRecordBase quick = ValueReader.read(shape, damaged, 0);
          if (quick != null) {
            assertThat(quick).isEqualTo(readByAvro(schema, damaged));
          }
        }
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

  private static Object readByAvro(Schema schema, byte[] bytes) throws IOException {
    Class<?> generated = SpecificData.get().getClass(schema);
    return new SpecificDatumReader<>(generated)
        .read(null, DecoderFactory.get().binaryDecoder(bytes, null));
  }

  private void assertRefused(byte[] bytes, String words) {
    assertThatThrownBy(() -> codec.decode(bytes))
        .isInstanceOf(MalformedMessageException.class)
        .hasMessageContaining(words);
  }
}
