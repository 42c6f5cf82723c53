package org.sitemeta.index.api.files;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Maps columns with Avro's types, and their values, to Parquet's. Lists have its three levels. */
final class ParquetRows extends WriteSupport<List<@Nullable Object>> {
  private static final String LIST = "list";
  private static final String ELEMENT = "element";

  private final MessageType schema;

  @SuppressWarnings("NullAway.Init") // Parquet hands it over before the first row.
  private RecordConsumer out;

  ParquetRows(List<Column> columns) {
    schema = new MessageType("row", types(columns));
  }

  @Override
  @SuppressWarnings("deprecation") // It is abstract, and the one that the writer calls.
  public WriteContext init(Configuration configuration) {
    return new WriteContext(schema, Map.of());
  }

  @Override
  public void prepareForWrite(RecordConsumer consumer) {
    out = consumer;
  }

  @Override
  public void write(List<@Nullable Object> row) {
    out.startMessage();
    fields(schema, row);
    out.endMessage();
  }

  private static List<Type> types(List<Column> columns) {
    return columns.stream().map(ParquetRows::type).toList();
  }

  private static Type type(Column column) {
    Type.Repetition repetition =
        column.type().isNullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED;
    Schema type = column.valueType();
    String name = column.name();
    return switch (type.getType()) {
      case RECORD -> new GroupType(repetition, name, types(Column.of(type)));
      case ARRAY ->
          Types.list(repetition)
              .element(type(new Column(ELEMENT, type.getElementType())))
              .named(name);
      case STRING ->
          Types.primitive(BINARY, repetition).as(LogicalTypeAnnotation.stringType()).named(name);
      case LONG ->
          type.getLogicalType() instanceof LogicalTypes.TimestampMillis
              ? Types.primitive(INT64, repetition)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MILLIS))
                  .named(name)
              : new PrimitiveType(repetition, INT64, name);
      case INT -> new PrimitiveType(repetition, INT32, name);
      case DOUBLE -> new PrimitiveType(repetition, DOUBLE, name);
      case BOOLEAN -> new PrimitiveType(repetition, PrimitiveTypeName.BOOLEAN, name);
      default -> throw new IllegalArgumentException("no Parquet type is chosen for " + type);
    };
  }

  private void fields(GroupType group, List<@Nullable Object> values) {
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      if (value != null) {
        out.startField(group.getFieldName(i), i);
        value(group.getType(i), value);
        out.endField(group.getFieldName(i), i);
      }
    }
  }

  private void value(Type type, Object value) {
    if (type.isPrimitive()) {
      primitive(type.asPrimitiveType().getPrimitiveTypeName(), value);
      return;
    }
    out.startGroup();
    if (value instanceof List<?> items) {
      elements(type.asGroupType().getType(LIST).asGroupType(), items);
    } else {
      fields(type.asGroupType(), Column.values((IndexedRecord) value));
    }
    out.endGroup();
  }

  private void elements(GroupType repeated, List<?> items) {
    if (items.isEmpty()) {
      return;
    }
    out.startField(LIST, 0);
    for (Object item : items) {
      out.startGroup();
      fields(repeated, List.of(item));
      out.endGroup();
    }
    out.endField(LIST, 0);
  }

  private void primitive(PrimitiveTypeName type, Object value) {
    switch (type) {
      case BOOLEAN -> out.addBoolean((Boolean) value);
      case INT32 -> out.addInteger((Integer) value);
      case INT64 -> out.addLong(value instanceof Instant time ? time.toEpochMilli() : (Long) value);
      case DOUBLE -> out.addDouble((Double) value);
      default -> out.addBinary(Binary.fromString(value.toString()));
    }
  }
}
