package org.sitemeta.schemas;

import static org.apache.avro.SchemaNormalization.toParsingForm;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.SchemaCompatibilityType;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads one topic's values in Confluent framing: a zero byte, a four-byte schema id and
 * the Avro body. Thread-safe.
 */
public final class Codec<T extends SpecificRecordBase> {
  private static final int FRAME = 5;

  private final Topic topic;
  private final SchemaIds ids;
  private final Schema schema;
  private final SpecificData model;
  private final Shape shape;
  private final Class<T> type;
  private final Map<Integer, Reader<T>> readers = new ConcurrentHashMap<>();

  private record Reader<T>(DatumReader<T> avro, boolean sameLayout) {}

  private Codec(Topic topic, Class<T> type, T example, SchemaIds ids) {
    this.topic = topic;
    this.type = type;
    this.ids = ids;
    schema = example.getSchema();
    model = example.getSpecificData();
    model.setCustomCoders(true);
    shape = new Shape(schema);
  }

  public static Codec<Adjunct> records(SchemaIds ids) {
    return new Codec<>(Topic.RECORDS, Adjunct.class, new Adjunct(), ids);
  }

  public static Codec<DomainStatus> statuses(SchemaIds ids) {
    return new Codec<>(Topic.STATUSES, DomainStatus.class, new DomainStatus(), ids);
  }

  public static Codec<Profile> profiles(SchemaIds ids) {
    return new Codec<>(Topic.PROFILES, Profile.class, new Profile(), ids);
  }

  public static Codec<Submission> submissions(SchemaIds ids) {
    return new Codec<>(Topic.SUBMISSIONS, Submission.class, new Submission(), ids);
  }

  public static Codec<DeadLetter> deadLetters(SchemaIds ids) {
    return new Codec<>(Topic.DEAD_LETTERS, DeadLetter.class, new DeadLetter(), ids);
  }

  public static Codec<Visit> visits(SchemaIds ids) {
    return new Codec<>(Topic.VISITS, Visit.class, new Visit(), ids);
  }

  public static Codec<Document> documents(SchemaIds ids) {
    return new Codec<>(Topic.DOCUMENTS, Document.class, new Document(), ids);
  }

  public static Codec<Parsed> parsed(SchemaIds ids) {
    return new Codec<>(Topic.PARSED, Parsed.class, new Parsed(), ids);
  }

  /** Tells whether the bytes begin as a frame does, which no text in UTF-8 or UTF-16 does. */
  public static boolean isFramed(byte[] bytes) {
    return bytes.length >= FRAME && bytes[0] == 0 && bytes[1] == 0;
  }

  public byte[] encode(T value) {
    ArrayEncoder out = new ArrayEncoder();
    out.writeFixed(ByteBuffer.allocate(FRAME).putInt(1, ids.idOf(topic)));
    try {
      ValueWriter.write(shape, value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.finish();
  }

  /**
   * Reads a value that any compatible schema wrote.
   *
   * @throws MalformedMessageException if the bytes are anything else
   */
  public T decode(byte @Nullable [] bytes) {
    if (bytes == null || bytes.length == 0) {
      throw new MalformedMessageException(
          bytes == null ? "the message has no value" : "the message is empty", null);
    }
    if (bytes.length < FRAME || bytes[0] != 0) {
      throw new MalformedMessageException("the message is not Avro in Confluent framing", null);
    }
    Reader<T> reader = readers.computeIfAbsent(ByteBuffer.wrap(bytes).getInt(1), this::reader);
    SpecificRecordBase quick = reader.sameLayout() ? ValueReader.read(shape, bytes, FRAME) : null;
    if (quick != null) {
      return type.cast(quick);
    }
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, FRAME, bytes.length - FRAME, null);
    try {
      T value = reader.avro().read(null, in);
      if (!in.isEnd()) {
        throw new IOException("bytes follow the value");
      }
      return value;
    } catch (EOFException e) {
      throw new MalformedMessageException("the Avro value is cut off", e);
    } catch (IOException | RuntimeException e) {
      throw new MalformedMessageException("the Avro value is damaged: " + e.getMessage(), e);
    }
  }

  private Reader<T> reader(int id) {
    Schema written = ids.schemaOf(id);
    if (written == null) {
      throw new UnknownSchemaException(id);
    }
    if (SchemaCompatibility.checkReaderWriterCompatibility(schema, written).getType()
        != SchemaCompatibilityType.COMPATIBLE) {
      throw new MalformedMessageException(
          "schema id %d is a %s, which cannot be read as a %s"
              .formatted(id, written.getFullName(), schema.getFullName()),
          null);
    }
    return new Reader<>(
        new SpecificDatumReader<>(written, schema, model),
        toParsingForm(written).equals(toParsingForm(schema)));
  }
}
