package org.sitemeta.cli.enrich;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.sitemeta.index.api.files.Column;
import org.sitemeta.schemas.Profile;

/** Reads a profile back from the API's JSON. Fields that a newer server adds are passed over. */
final class ProfileJson {
  private ProfileJson() {}

  static Profile read(JsonNode json) {
    return (Profile) record(Profile.getClassSchema(), json);
  }

  private static IndexedRecord record(Schema schema, JsonNode json) {
    IndexedRecord record = (IndexedRecord) SpecificData.get().newRecord(null, schema);
    for (Schema.Field field : schema.getFields()) {
      Schema type = new Column(field.name(), field.schema()).valueType();
      JsonNode value = json.path(field.name());
      boolean absent = field.schema().isNullable() && !json.hasNonNull(field.name());
      record.put(field.pos(), absent ? null : value(type, value));
    }
    return record;
  }

  private static Object value(Schema type, JsonNode json) {
    return switch (type.getType()) {
      case RECORD -> record(type, json);
      case ARRAY -> list(type.getElementType(), json);
      case INT -> json.asInt();
      case DOUBLE -> json.asDouble();
      case BOOLEAN -> json.asBoolean();
      case LONG -> type.getLogicalType() == null ? json.asLong() : Instant.parse(json.asText());
      default -> json.asText();
    };
  }

  private static List<Object> list(Schema elementType, JsonNode json) {
    List<Object> items = new ArrayList<>();
    json.forEach(item -> items.add(value(elementType, item)));
    return items;
  }
}
