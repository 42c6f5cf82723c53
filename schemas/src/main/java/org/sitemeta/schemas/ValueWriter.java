package org.sitemeta.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Writes values byte for byte as Avro's own writer does. */
final class ValueWriter {
  private ValueWriter() {}

  static void write(Shape shape, IndexedRecord record, ArrayEncoder out) throws IOException {
    Shape[] fields = shape.parts;
    for (int i = 0; i < fields.length; i++) {
      Shape field = fields[i];
      Object value = record.get(i);
      if (field.absent != Shape.NEVER) {
        out.writeInt(value == null ? field.absent : 1 - field.absent);
      } else if (value == null) {
        Schema schema = shape.schema;
        throw new NullPointerException(
            schema.getName() + "." + schema.getFields().get(i).name() + " must not be null");
      }
      if (value instanceof String text && field.type == Schema.Type.STRING) {
        out.writeString(text);
      } else if (value != null) {
        present(field, value, out);
      }
    }
  }

  private static void present(Shape shape, Object value, ArrayEncoder out) throws IOException {
    switch (shape.type) {
      case STRING -> out.writeString(value.toString());
      case BOOLEAN -> out.writeBoolean((Boolean) value);
      case INT -> out.writeInt((Integer) value);
      case LONG ->
          out.writeLong(value instanceof Instant time ? time.toEpochMilli() : (Long) value);
      case DOUBLE -> out.writeDouble((Double) value);
      case BYTES -> out.writeBytes((ByteBuffer) value);
      case ENUM -> out.writeInt(shape.schema.getEnumOrdinal(value.toString()));
      case ARRAY -> array(shape.parts[0], ((List<?>) value).toArray(), out);
      default -> write(shape, (IndexedRecord) value, out);
    }
  }

  private static void array(Shape element, @Nullable Object[] items, ArrayEncoder out)
      throws IOException {
    if (items.length > 0) {
      out.writeInt(items.length);
    }
    for (Object item : items) {
      if (item == null) {
        throw new NullPointerException("a list of " + element.schema.getName() + " holds null");
      }
      present(element, item, out);
    }
    out.writeInt(0);
  }
}
