package org.sitemeta.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link ValueWriter} writes, with the schema that wrote it. It gives up on anything
 * else, damaged or only unusual, and leaves that to Avro's own reader.
 */
final class ValueReader {
  /** A count is trusted this far before its items have been read. */
  private static final int MOST_RESERVED = 1_024;

  private final byte[] bytes;
  private int position;

  private ValueReader(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  /** Returns the record that fills the bytes from a position on, or null if it gives up. */
  static @Nullable SpecificRecordBase read(Shape shape, byte[] bytes, int position) {
    ValueReader reader = new ValueReader(bytes, position);
    try {
      SpecificRecordBase record = reader.record(shape);
      return reader.position == bytes.length ? record : null;
    } catch (IndexOutOfBoundsException e) {
      return null;
    }
  }

  private SpecificRecordBase record(Shape shape) {
    SpecificRecordBase record = shape.newRecord();
    Shape[] fields = shape.parts;
    for (int i = 0; i < fields.length; i++) {
      Shape field = fields[i];
      if (field.absent == Shape.NEVER || upTo(1) != field.absent) {
        record.put(i, field.type == Schema.Type.STRING ? text() : value(field));
      }
    }
    return record;
  }

  private Object value(Shape shape) {
    return switch (shape.type) {
      case STRING -> text();
      case BOOLEAN -> bytes[position++] == 1;
      case INT -> (int) within(Integer.MIN_VALUE, Integer.MAX_VALUE);
      case LONG -> shape.isTime ? Instant.ofEpochMilli(number()) : Long.valueOf(number());
      case DOUBLE ->
          ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getDouble(skip(Double.BYTES));
      case BYTES -> ByteBuffer.wrap(Arrays.copyOfRange(bytes, skip(length()), position));
      case ENUM -> symbol(shape.schema);
      case ARRAY -> list(shape.parts[0]);
      default -> record(shape);
    };
  }

  private String text() {
    int length = length();
    return new String(bytes, skip(length), length, UTF_8);
  }

  private Object symbol(Schema schema) {
    List<String> symbols = schema.getEnumSymbols();
    return SpecificData.get().createEnum(symbols.get(upTo(symbols.size() - 1)), schema);
  }

  private List<Object> list(Shape element) {
    int count = length();
    List<Object> items = new ArrayList<>(Math.min(count, MOST_RESERVED));
    for (; count > 0; count = length()) {
      for (int i = 0; i < count; i++) {
        items.add(value(element));
      }
    }
    return items;
  }

  /** Moves on, and returns where it was. */
  private int skip(int count) {
    position += count;
    return position - count;
  }

  /** Reads a number of bytes or of items, each of which takes a byte at least. */
  private int length() {
    int length = upTo(bytes.length);
    if (length > bytes.length - position) {
      throw new IndexOutOfBoundsException(length);
    }
    return length;
  }

  private int upTo(int most) {
    return (int) within(0, most);
  }

  private long within(int least, int most) {
    int start = position;
    long number = number();
    if (number < least || number > most || position - start > 5) {
      throw new IndexOutOfBoundsException(number);
    }
    return number;
  }

  private long number() {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = bytes[position++];
      zigzag |= (long) (next & 0x7f) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw new IndexOutOfBoundsException(position);
  }
}
