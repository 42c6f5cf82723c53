package org.sitemeta.index.api.files;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** A typed column. Unlike an Avro field it may have any name, as a user's own column does. */
public record Column(String name, Schema type) {
  /** Returns a column of text that may be null. */
  public static Column text(String name) {
    return new Column(name, Schema.create(Schema.Type.STRING)).nullable(name);
  }

  /** Returns a column for each field of a record. */
  public static List<Column> of(Schema record) {
    return record.getFields().stream()
        .map(field -> new Column(field.name(), field.schema()))
        .toList();
  }

  /** Returns the values that go into the columns of a record's schema. */
  public static List<@Nullable Object> values(IndexedRecord record) {
    List<@Nullable Object> values = new ArrayList<>();
    record.getSchema().getFields().forEach(field -> values.add(record.get(field.pos())));
    return values;
  }

  /** Returns a column of the same type that may be null. */
  public Column nullable(String newName) {
    return new Column(
        newName,
        type.isNullable() ? type : Schema.createUnion(Schema.create(Schema.Type.NULL), type));
  }

  /** Returns the type of the values that are not null. */
  public Schema valueType() {
    return type.isUnion()
        ? type.getTypes().stream().filter(each -> !each.isNullable()).findFirst().orElseThrow()
        : type;
  }
}
