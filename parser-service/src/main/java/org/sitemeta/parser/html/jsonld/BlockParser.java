package org.sitemeta.parser.html.jsonld;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.HtmlEntities;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Vocabulary;

/** The content of one JSON-LD script. Correct JSON is read once and pays nothing for repairs. */
final class BlockParser {
  /** Keys come from strangers, so they are kept out of Jackson's shared table of names. */
  static final JsonFactory JSON =
      JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();

  /** What a value takes in memory, in the units of {@link Page#spend}. */
  private static final int VALUE_COST = 48;

  private static final Json NO_CONTEXT = new Json.Null();

  private final Page page;
  private final Set<Repair> repairs = EnumSet.noneOf(Repair.class);

  /** The top-level entities that have been read to their end, each under its context. */
  private final List<Json> complete = new ArrayList<>();

  BlockParser(Page page) {
    this.page = page;
  }

  /** What {@link #read} had to mend. */
  Set<Repair> repairs() {
    return repairs;
  }

  /**
   * The values at the top of the text: none for an empty block, several if they follow each other.
   */
  List<Json> read(String text) throws UnreadableBlockException {
    List<Json> values = readOrRepair(text);
    // A template that encodes JSON a second time gives one string.
    if (values.size() == 1
        && values.get(0) instanceof Json.Scalar string
        && string.text().contains("\"@")) {
      repairs.add(Repair.WRAPPER_KEY);
      values = readOrRepair(string.text());
    }
    return unwrapped(values);
  }

  /** After {@link #read} has failed, the top-level entities that ended before the fault. */
  List<Json> completeBeforeFault() {
    return unwrapped(complete);
  }

  private List<Json> unwrapped(List<Json> values) {
    List<Json> entities = new ArrayList<>(values.size());
    for (Json value : values) {
      if (value instanceof Json.Items array) {
        entities.addAll(unwrapped(array.items()));
      } else if (value instanceof Json.Members object) {
        List<Json> inner = WrapperKeys.wrapped(object);
        if (inner.isEmpty()) {
          entities.add(object);
        } else {
          repairs.add(Repair.WRAPPER_KEY);
          unwrapped(inner).forEach(entity -> entities.add(under(object.get("@context"), entity)));
        }
      }
    }
    return entities;
  }

  private static Json under(@Nullable Json context, Json entity) {
    return context == null || context instanceof Json.Null
        ? entity
        : new Json.Members(
            List.of(new Json.Member("@context", context), new Json.Member("@graph", entity)));
  }

  private List<Json> readOrRepair(String text) throws UnreadableBlockException {
    try {
      return parse(text);
    } catch (JsonProcessingException notStrict) {
      String unescaped = text;
      if (HtmlEntities.coverWhole(text)) {
        repairs.add(Repair.ENTITIES);
        unescaped = HtmlEntities.decode(text);
      }
      try {
        return parse(JsonRepair.repair(unescaped, repairs));
      } catch (JsonProcessingException e) {
        JsonLocation location = e.getLocation();
        throw new UnreadableBlockException(
            "json-ld-syntax",
            "A JSON-LD block is not JSON and was dropped"
                + (complete.isEmpty() ? ": " : " from the entity with the fault on: ")
                + cause(e)
                + ".",
            location == null ? 0 : Math.max(0, location.getLineNr() - 1));
      }
    }
  }

  private static String cause(JsonProcessingException e) {
    String message = e.getOriginalMessage();
    if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "it ends before all its strings and brackets are closed";
    }
    // The rest names the parser's own classes and options.
    return message.split(" \\((?:for|not recognized|start marker)|: enable `", -1)[0];
  }

  private List<Json> parse(String text) throws JsonProcessingException, UnreadableBlockException {
    complete.clear();
    try (JsonParser parser = JSON.createParser(text)) {
      List<Json> values = new ArrayList<>();
      while (parser.nextToken() != null) {
        values.add(value(parser, 1, NO_CONTEXT));
      }
      return values;
    } catch (JsonProcessingException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException("A string could not be read", e);
    }
  }

  /** The context is that of a top-level value, and null for any other. */
  private Json value(JsonParser parser, int depth, @Nullable Json context)
      throws IOException, UnreadableBlockException {
    page.spend(VALUE_COST);
    if (depth > page.maxDepth() && parser.currentToken().isStructStart()) {
      complete.clear();
      throw new UnreadableBlockException(
          "too-deep",
          "A JSON-LD block nests more than " + page.maxDepth() + " levels and was dropped.",
          parser.currentLocation().getLineNr() - 1);
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser, depth, context);
      case START_ARRAY -> array(parser, depth, context);
      case VALUE_STRING -> string(parser.getText());
      case VALUE_NUMBER_INT -> new Json.Scalar(parser.getText(), Vocabulary.XSD + "integer");
      case VALUE_NUMBER_FLOAT -> new Json.Scalar(parser.getText(), Vocabulary.XSD + "double");
      case VALUE_TRUE, VALUE_FALSE -> new Json.Scalar(parser.getText(), Vocabulary.XSD + "boolean");
      default -> new Json.Null();
    };
  }

  private Json object(JsonParser parser, int depth, @Nullable Json context)
      throws IOException, UnreadableBlockException {
    int completeBefore = complete.size();
    Json inner = context;
    List<Json.Member> members = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName().strip();
      parser.nextToken();
      Json value = value(parser, depth + 1, key.equals("@graph") ? inner : null);
      inner = context != null && key.equals("@context") ? value : inner;
      members.add(new Json.Member(key, value));
    }
    Json object = new Json.Members(members);
    if (context != null) {
      // It holds the members of its graph.
      complete.subList(completeBefore, complete.size()).clear();
      complete.add(under(context, object));
    }
    return object;
  }

  private Json array(JsonParser parser, int depth, @Nullable Json context)
      throws IOException, UnreadableBlockException {
    List<Json> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(parser, depth + 1, context));
    }
    return new Json.Items(items);
  }

  private Json string(String written) {
    String text = HtmlEntities.decode(written);
    if (text.length() != written.length()) {
      repairs.add(Repair.ENTITIES);
    }
    return new Json.Scalar(text, null);
  }
}
