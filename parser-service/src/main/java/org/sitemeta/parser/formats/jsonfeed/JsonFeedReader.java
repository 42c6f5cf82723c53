package org.sitemeta.parser.formats.jsonfeed;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Bytes;

/** Reads a feed in two passes: all but the items, which may come first, and then item by item. */
final class JsonFeedReader {
  private static final String XSD = "http://www.w3.org/2001/XMLSchema#";
  private static final int MAX_TREE_VALUES = 1_000_000;
  private static final int VALUE_MEMORY = 200;

  /** An escape takes six bytes, and what is kept must still be too much for one adjunct. */
  private static final int MAX_STRING_BYTES = 3 * Limits.MAX_TEXT_LENGTH;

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

  private final ParseContext context;
  private JsonFactory factory = STRICT;
  private int values;
  private boolean hasItems;

  JsonFeedReader(ParseContext context) {
    this.context = context;
  }

  /** Returns the top object without its items, having checked the syntax of the whole. */
  JsonValue head() {
    try {
      return pass(null);
    } catch (JsonProcessingException first) {
      factory = TOLERANT;
      try {
        JsonValue head = pass(null);
        context.warn("repaired-json", line(first), "The JSON is not valid: " + cause(first));
        return head;
      } catch (JsonProcessingException second) {
        throw invalidOutcome(second);
      }
    }
  }

  boolean hasItems() {
    return hasItems;
  }

  void items(Consumer<JsonValue> each) {
    try {
      pass(each);
    } catch (JsonProcessingException e) {
      throw invalidOutcome(e);
    }
  }

  private JsonValue pass(@Nullable Consumer<JsonValue> each) throws JsonProcessingException {
    try (JsonParser in = factory.createParser(context.utf8())) {
      in.nextToken();
      JsonValue head = new JsonValue(line(in), null, null, new TreeMap<>(), List.of());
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

  private void item(JsonParser in, @Nullable Consumer<JsonValue> each) throws IOException {
    if (each == null) {
      in.skipChildren();
    } else {
      values = 0;
      each.accept(value(in, 3));
    }
  }

  private JsonValue value(JsonParser in, int depth) throws IOException {
    int line = line(in);
    JsonToken token = in.currentToken();
    if (token.isStructStart() && depth > context.limits().nesting()) {
      throw StopParsing.tooDeep(line, context.limits());
    }
    if (++values > MAX_TREE_VALUES) {
      throw StopParsing.invalid("too-large", line, "One item has over a million values.");
    }
    context.heap().allocating(VALUE_MEMORY);
    if (token == JsonToken.START_OBJECT) {
      Map<String, JsonValue> members = new TreeMap<>();
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        in.nextToken();
        members.put(name, value(in, depth + 1));
      }
      return new JsonValue(line, null, null, members, List.of());
    }
    if (token == JsonToken.START_ARRAY) {
      List<JsonValue> elements = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        elements.add(value(in, depth + 1));
      }
      return new JsonValue(line, null, null, Map.of(), elements);
    }
    String datatype =
        switch (token) {
          case VALUE_NUMBER_INT -> XSD + "integer";
          case VALUE_NUMBER_FLOAT -> XSD + "double";
          case VALUE_TRUE, VALUE_FALSE -> XSD + "boolean";
          default -> null;
        };
    return new JsonValue(
        line, token == JsonToken.VALUE_NULL ? null : text(in), datatype, Map.of(), List.of());
  }

  /** Jackson would buffer a string whole, but skips one that it is not asked for. */
  private String text(JsonParser in) throws IOException {
    byte[] utf8 = context.utf8();
    if (in.currentToken() != JsonToken.VALUE_STRING || utf8.length <= Limits.MAX_TEXT_LENGTH) {
      return in.getText();
    }
    int start = (int) in.currentTokenLocation().getByteOffset();
    int end = start + 1;
    while (end < utf8.length
        && utf8[end] != '"'
        && (end - start < MAX_STRING_BYTES || (utf8[end] & 0xc0) == 0x80)) {
      end += utf8[end] != '\\' ? 1 : Bytes.at(utf8, end + 1) == 'u' ? 6 : 2;
    }
    context.heap().allocating(2L * (end - start));
    if (end >= utf8.length || utf8[end] == '"') {
      return in.getText();
    }
    byte[] head = Arrays.copyOfRange(utf8, start, end + 1);
    head[head.length - 1] = '"';
    try (JsonParser shortened = factory.createParser(head)) {
      shortened.nextToken();
      return shortened.getText();
    }
  }

  private StopParsing invalidOutcome(JsonProcessingException fault) {
    String cause = cause(fault);
    if (cause.contains("end-of-input")) {
      return StopParsing.invalid(
          "cut-off", line(fault), "The file ends too early: upload it whole.");
    }
    return cause.contains("nesting depth")
        ? StopParsing.tooDeep(line(fault), context.limits())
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
