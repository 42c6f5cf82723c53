package org.sitemeta.schemas;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.SchemaCompatibilityType;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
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
  private final DatumWriter<T> writer;
  private final Map<Integer, DatumReader<T>> readers = new ConcurrentHashMap<>();

  /** For each record's schema, the positions of the fields that may hold a list. */
  private final Map<Schema, int[]> listFields = new ConcurrentHashMap<>();

  private Codec(Topic topic, T example, SchemaIds ids) {
    this.topic = topic;
    this.ids = ids;
    schema = example.getSchema();
    model = example.getSpecificData();
    writer = new SpecificDatumWriter<>(schema, withGeneratedEncoders(model));
  }

  /** The generated classes' own encoders are much faster than a walk through the schema. */
  private static SpecificData withGeneratedEncoders(SpecificData model) {
    SpecificData copy = new SpecificData(model.getClassLoader());
    model.getConversions().forEach(copy::addLogicalTypeConversion);
    copy.setCustomCoders(true);
    return copy;
  }

  public static Codec<Adjunct> records(SchemaIds ids) {
    return new Codec<>(Topic.RECORDS, new Adjunct(), ids);
  }

  public static Codec<DomainStatus> statuses(SchemaIds ids) {
    return new Codec<>(Topic.STATUSES, new DomainStatus(), ids);
  }

  public static Codec<Profile> profiles(SchemaIds ids) {
    return new Codec<>(Topic.PROFILES, new Profile(), ids);
  }

  public static Codec<Submission> submissions(SchemaIds ids) {
    return new Codec<>(Topic.SUBMISSIONS, new Submission(), ids);
  }

  public static Codec<Archive> archives(SchemaIds ids) {
    return new Codec<>(Topic.ARCHIVES, new Archive(), ids);
  }

  public static Codec<DeadLetter> deadLetters(SchemaIds ids) {
    return new Codec<>(Topic.DEAD_LETTERS, new DeadLetter(), ids);
  }

  public static Codec<Visit> visits(SchemaIds ids) {
    return new Codec<>(Topic.VISITS, new Visit(), ids);
  }

  public static Codec<Document> documents(SchemaIds ids) {
    return new Codec<>(Topic.DOCUMENTS, new Document(), ids);
  }

  public static Codec<Parsed> parsed(SchemaIds ids) {
    return new Codec<>(Topic.PARSED, new Parsed(), ids);
  }

  /** Tells whether the bytes begin as a frame does, which no text in UTF-8 or UTF-16 does. */
  public static boolean isFramed(byte[] bytes) {
    return bytes.length >= FRAME && bytes[0] == 0 && bytes[1] == 0;
  }

  public byte[] encode(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(1_024);
    BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);
    try {
      out.writeFixed(ByteBuffer.allocate(FRAME).putInt(1, ids.idOf(topic)).array());
      writer.write(value, out);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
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
    DatumReader<T> reader = readers.computeIfAbsent(ByteBuffer.wrap(bytes).getInt(1), this::reader);
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, FRAME, bytes.length - FRAME, null);
    try {
      T value = reader.read(null, in);
      if (!in.isEnd()) {
        throw new IOException("bytes follow the value");
      }
      useArrayLists(value);
      return value;
    } catch (EOFException e) {
      throw new MalformedMessageException("the Avro value is cut off", e);
    } catch (IOException | RuntimeException e) {
      throw new MalformedMessageException("the Avro value is damaged: " + e.getMessage(), e);
    }
  }

  private DatumReader<T> reader(int id) {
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
    try {
      // It checks each length against the bytes that are left before it allocates.
      return new FastReaderBuilder(model).createDatumReader(written, schema);
    } catch (IOException e) {
      throw new MalformedMessageException("schema id " + id + " cannot be resolved", e);
    }
  }

  /** Callers may change a decoded value, and Avro's own lists throw on {@code removeIf}. */
  private void useArrayLists(IndexedRecord record) {
    for (int position : listFields(record.getSchema())) {
      Object value = record.get(position);
      if (value instanceof IndexedRecord inner) {
        useArrayLists(inner);
      } else if (value instanceof List<?> items) {
        List<Object> copy = new ArrayList<>(items.size());
        boolean nested =
            !items.isEmpty()
                && items.get(0) instanceof IndexedRecord first
                && listFields(first.getSchema()).length > 0;
        for (int item = 0; item < items.size(); item++) {
          copy.add(items.get(item));
          if (nested) {
            useArrayLists((IndexedRecord) items.get(item));
          }
        }
        record.put(position, copy);
      }
    }
  }

  private int[] listFields(Schema record) {
    return listFields.computeIfAbsent(
        record,
        each ->
            each.getFields().stream()
                .filter(field -> mayHoldList(field.schema()))
                .mapToInt(Schema.Field::pos)
                .toArray());
  }

  private static boolean mayHoldList(Schema schema) {
    if (schema.getType() == Schema.Type.RECORD) {
      for (Schema.Field field : schema.getFields()) {
        if (mayHoldList(field.schema())) {
          return true;
        }
      }
    } else if (schema.isUnion()) {
      for (Schema branch : schema.getTypes()) {
        if (mayHoldList(branch)) {
          return true;
        }
      }
    }
    return schema.getType() == Schema.Type.ARRAY;
  }
}
