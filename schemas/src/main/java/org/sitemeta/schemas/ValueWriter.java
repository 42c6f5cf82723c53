package org.sitemeta.schemas;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/**
 * Writes the values of one schema. Avro's own writer looks up the type, the conversion and the
 * union branch of every value that it writes, which is most of the cost of an adjunct. Here that is
 * done once.
 */
@FunctionalInterface
interface ValueWriter {
  void write(@Nullable Object value, Encoder out) throws IOException;

  /** Returns the writer of a schema that uses only what ours do. */
  static ValueWriter of(Schema schema) {
    return switch (schema.getType()) {
      case STRING -> (value, out) -> out.writeString(requireNonNull(value).toString());
      case BOOLEAN -> (value, out) -> out.writeBoolean((Boolean) requireNonNull(value));
      case INT -> (value, out) -> out.writeInt((Integer) requireNonNull(value));
      case DOUBLE -> (value, out) -> out.writeDouble((Double) requireNonNull(value));
      case BYTES -> (value, out) -> out.writeBytes((ByteBuffer) requireNonNull(value));
      case ENUM ->
          (value, out) -> out.writeEnum(schema.getEnumOrdinal(requireNonNull(value).toString()));
      case LONG ->
          (value, out) ->
              out.writeLong(
                  value instanceof Instant time
                      ? time.toEpochMilli()
                      : (Long) requireNonNull(value));
      case UNION -> optional(schema);
      case ARRAY -> array(of(schema.getElementType()));
      case RECORD -> fields(schema);
      default -> throw new IllegalArgumentException("no schema of ours has a " + schema);
    };
  }

  private static ValueWriter optional(Schema union) {
    if (union.getTypes().size() != 2 || !union.isNullable()) {
      throw new IllegalArgumentException("no schema of ours has a " + union);
    }
    int absent = union.getIndexNamed("null");
    ValueWriter present = of(union.getTypes().get(1 - absent));
    return (value, out) -> {
      out.writeIndex(value == null ? absent : 1 - absent);
      if (value != null) {
        present.write(value, out);
      }
    };
  }

  private static ValueWriter array(ValueWriter element) {
    return (value, out) -> {
      List<?> items = (List<?>) requireNonNull(value);
      out.writeArrayStart();
      out.setItemCount(items.size());
      for (Object item : items) {
        out.startItem();
        element.write(item, out);
      }
      out.writeArrayEnd();
    };
  }

  private static ValueWriter fields(Schema schema) {
    ValueWriter[] writers =
        schema.getFields().stream().map(field -> of(field.schema())).toArray(ValueWriter[]::new);
    boolean[] required = new boolean[writers.length];
    schema.getFields().forEach(field -> required[field.pos()] = !field.schema().isNullable());
    return (value, out) -> {
      IndexedRecord record = (IndexedRecord) requireNonNull(value);
      for (int i = 0; i < writers.length; i++) {
        Object field = record.get(i);
        if (field == null && required[i]) {
          throw new NullPointerException(
              schema.getName() + "." + schema.getFields().get(i).name() + " must not be null");
        }
        writers[i].write(field, out);
      }
    };
  }
}
