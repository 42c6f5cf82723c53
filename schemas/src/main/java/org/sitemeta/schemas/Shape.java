package org.sitemeta.schemas;

import java.lang.reflect.Constructor;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * A schema in the form that is quickest to follow. Avro's own readers and writers look up the type,
 * the conversion and the union branch of every value, which is most of the cost of an adjunct.
 */
final class Shape {
  /** The value of {@link #absent} where there is no union. */
  static final int NEVER = -1;

  /** The schema of a value that is present. */
  final Schema schema;

  final Schema.Type type;

  /** The branch of the union that stands for null. */
  final int absent;

  final boolean isTime;

  /** A record's fields, or an array's one element. */
  final Shape[] parts;

  private volatile @Nullable Constructor<?> constructor;

  /** Takes a schema that uses only what ours do. */
  Shape(Schema given) {
    boolean optional = given.isUnion() && given.getTypes().size() == 2 && given.isNullable();
    absent = optional ? given.getIndexNamed("null") : NEVER;
    schema = optional ? given.getTypes().get(1 - absent) : given;
    type = schema.getType();
    isTime = "timestamp-millis".equals(schema.getProp("logicalType"));
    parts =
        switch (type) {
          case STRING, BOOLEAN, INT, LONG, DOUBLE, BYTES, ENUM -> new Shape[0];
          case ARRAY -> new Shape[] {new Shape(schema.getElementType())};
          case RECORD ->
              schema.getFields().stream().map(f -> new Shape(f.schema())).toArray(Shape[]::new);
          default -> throw new IllegalArgumentException("no schema of ours has a " + given);
        };
    if ((schema.getLogicalType() != null && !isTime)
        || (type == Schema.Type.ARRAY && parts[0].absent != NEVER)) {
      throw new IllegalArgumentException("no schema of ours has a " + given);
    }
  }

  /** Returns an empty instance of the class that was generated for this record. */
  SpecificRecordBase newRecord() {
    try {
      Constructor<?> known = constructor;
      if (known == null) {
        Class<?> generated = SpecificData.getForClass(Adjunct.class).getClass(schema);
        known = generated.getConstructor();
        constructor = known;
      }
      return (SpecificRecordBase) known.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + schema.getFullName(), e);
    }
  }
}
