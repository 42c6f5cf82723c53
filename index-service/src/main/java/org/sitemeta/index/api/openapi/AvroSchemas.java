package org.sitemeta.index.api.openapi;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Topic;

/** Describes Avro records as our plain JSON has them, with the words of their Avro schemas. */
final class AvroSchemas {
  private final Map<String, ObjectNode> records = new HashMap<>();

  private AvroSchemas() {}

  /** Returns an OpenAPI schema for each record that the API reads or writes. */
  static Map<String, ObjectNode> byName() {
    var all = new AvroSchemas();
    all.describe(BundledSchemas.latest(Topic.RECORDS).schema());
    all.describe(BundledSchemas.latest(Topic.STATUSES).schema());
    all.describe(BundledSchemas.latest(Topic.PROFILES).schema());
    // The one record that clients write, and may leave fields out of.
    all.add(BundledSchemas.latest(Topic.SUBMISSIONS).schema()).putArray("required").add("target");
    return all.records;
  }

  private ObjectNode add(Schema record) {
    ObjectNode node = typed("object").put("description", record.getDoc());
    ArrayNode required = node.putArray("required");
    ObjectNode properties = node.putObject("properties");
    for (Schema.Field field : record.getFields()) {
      required.add(field.name());
      properties.set(field.name(), describe(field.schema()).put("description", field.doc()));
    }
    records.put(record.getName(), node);
    return node;
  }

  private ObjectNode describe(Schema schema) {
    return switch (schema.getType()) {
      case RECORD -> {
        add(schema);
        yield JsonNodeFactory.instance
            .objectNode()
            .put("$ref", "#/components/schemas/" + schema.getName());
      }
      // Our only unions are of null and one type.
      case UNION ->
          describe(
                  schema.getTypes().stream()
                      .filter(type -> !type.isNullable())
                      .findAny()
                      .orElseThrow())
              .put("nullable", true);
      case ARRAY -> typed("array").set("items", describe(schema.getElementType()));
      case ENUM -> {
        ObjectNode node = typed("string");
        schema.getEnumSymbols().forEach(node.putArray("enum")::add);
        yield node;
      }
      case LONG ->
          schema.getLogicalType() == null
              ? typed("integer").put("format", "int64")
              : typed("string").put("format", "date-time");
      case INT -> typed("integer").put("format", "int32");
      case DOUBLE -> typed("number").put("format", "double");
      case BOOLEAN -> typed("boolean");
      case STRING -> typed("string");
      default -> throw new IllegalArgumentException("the API has no form for " + schema);
    };
  }

  private static ObjectNode typed(String type) {
    return JsonNodeFactory.instance.objectNode().put("type", type);
  }
}
