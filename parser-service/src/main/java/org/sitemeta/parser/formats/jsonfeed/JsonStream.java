package org.sitemeta.parser.formats.jsonfeed;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;

/** Reads a feed in two passes: all but the items, which may come first, and then item by item. */
final class JsonStream {
  private static final String XSD = "http://www.w3.org/2001/XMLSchema#";
  private static final int VALUES_IN_ONE_TREE = 1_000_000;
  private static final JsonFactory STRICT =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();
  private static final JsonFactory TOLERANT =
      STRICT
          .rebuild()
          .enable(
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
              JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  private final ParseContext reading;
  private JsonFactory factory = STRICT;
  private int values;
  private boolean hasItems;

  JsonStream(ParseContext reading) {
    this.reading = reading;
  }

  /** Returns the top object without its items, having checked the syntax of the whole. */
  Json head() {
    try {
      return pass(null);
    } catch (JsonProcessingException first) {
      factory = TOLERANT;
      try {
        Json head = pass(null);
        reading.warn("repaired-json", line(first), "The JSON is not valid: " + cause(first));
        return head;
      } catch (JsonProcessingException second) {
        throw refusal(second);
      }
    }
  }

  boolean hasItems() {
    return hasItems;
  }

  void items(Consumer<Json> each) {
    try {
      pass(each);
    } catch (JsonProcessingException e) {
      throw refusal(e);
    }
  }

  private Json pass(@Nullable Consumer<Json> each) throws JsonProcessingException {
    try (JsonParser in = factory.createParser(reading.utf8())) {
      in.nextToken();
      Json head = new Json(line(in), null, null, new TreeMap<>(), List.of());
      values = 0;
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        if (in.nextToken() == JsonToken.START_ARRAY && name.equals("items")) {
          hasItems = true;
          while (in.nextToken() != JsonToken.END_ARRAY) {
            item(in, each);
          }
        } else if (each == null) {
          head.members().put(name, value(in, 2));
        } else {
          in.skipChildren();
        }
      }
      return head;
    } catch (JsonProcessingException e) {
      throw e;
    } catch (IOException e) {
      throw StopParsing.invalid("malformed-json", 0, "The JSON cannot be read: " + e.getMessage());
    }
  }

  private void item(JsonParser in, @Nullable Consumer<Json> each) throws IOException {
    if (each == null) {
      in.skipChildren();
    } else {
      values = 0;
      each.accept(value(in, 3));
    }
  }

  private Json value(JsonParser in, int depth) throws IOException {
    int line = line(in);
    JsonToken token = in.currentToken();
    if (token.isStructStart() && depth > reading.limits().nesting()) {
      throw StopParsing.tooDeep(line, reading.limits());
    }
    if (++values > VALUES_IN_ONE_TREE) {
      throw StopParsing.invalid("too-large", line, "One item has over a million values.");
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Json> members = new TreeMap<>();
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        in.nextToken();
        members.put(name, value(in, depth + 1));
      }
      return new Json(line, null, null, members, List.of());
    }
    if (token == JsonToken.START_ARRAY) {
      List<Json> elements = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        elements.add(value(in, depth + 1));
      }
      return new Json(line, null, null, Map.of(), elements);
    }
    String datatype =
        switch (token) {
          case VALUE_NUMBER_INT -> XSD + "integer";
          case VALUE_NUMBER_FLOAT -> XSD + "double";
          case VALUE_TRUE, VALUE_FALSE -> XSD + "boolean";
          default -> null;
        };
    return new Json(
        line, token == JsonToken.VALUE_NULL ? null : in.getText(), datatype, Map.of(), List.of());
  }

  private StopParsing refusal(JsonProcessingException fault) {
    String cause = cause(fault);
    if (cause.contains("end-of-input")) {
      return StopParsing.invalid(
          "cut-off", line(fault), "The file ends too early: upload it whole.");
    }
    return cause.contains("nesting depth")
        ? StopParsing.tooDeep(line(fault), reading.limits())
        : StopParsing.invalid("malformed-json", line(fault), "The JSON is not valid: " + cause);
  }

  private static String cause(JsonProcessingException fault) {
    return String.valueOf(fault.getOriginalMessage());
  }

  private static int line(JsonProcessingException fault) {
    return fault.getLocation() == null ? 0 : fault.getLocation().getLineNr();
  }

  private static int line(JsonParser in) {
    return in.currentTokenLocation().getLineNr();
  }
}
