package org.sitemeta.parser.html.jsonld;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.values.placeholders.Placeholders;

/**
 * Turns the JSON of a page's blocks into entities. Where a JSON-LD processor would refuse a block
 * or drop a key, this keeps what the site evidently meant.
 */
final class JsonLdExpander {
  private final Page page;
  private final JsonLdContext initial;
  private final NodeRegistry nodes;
  private final Set<Entity> topLevel = new LinkedHashSet<>();

  /** A member whose key is known as a keyword or predicate. */
  private record Entry(String key, String meaning, Json value) {}

  /** An object under its own context. */
  private record Node(JsonLdContext context, List<Entry> entries) {

    @Nullable String text(String meaning) {
      for (Entry entry : entries) {
        if (entry.meaning().equals(meaning) && entry.value() instanceof Json.Scalar scalar) {
          return scalar.text();
        }
      }
      return null;
    }

    @Nullable Entry entry(String meaning) {
      for (Entry entry : entries) {
        if (entry.meaning().equals(meaning)) {
          return entry;
        }
      }
      return null;
    }
  }

  JsonLdExpander(Page page) {
    this.page = page;
    this.initial = new JsonLdContext(page);
    this.nodes = new NodeRegistry(page);
  }

  void addBlock(List<Json> values) {
    values.forEach(value -> addTopLevel(value, initial));
    nodes.endBlock();
  }

  List<Entity> topLevel() {
    return topLevel.stream().filter(entity -> !entity.isEmpty()).toList();
  }

  private void addTopLevel(Json json, JsonLdContext context) {
    if (json instanceof Json.Items array) {
      array.items().forEach(item -> addTopLevel(item, context));
    } else if (json instanceof Json.Members object) {
      Node node = node(object, context);
      Entity entity = entity(node);
      // Neither a bare reference nor the wrapper of a graph describes anything.
      boolean wrapper = node.entry("@graph") != null;
      if (node.entries().stream()
          .map(Entry::meaning)
          .anyMatch(meaning -> !meaning.startsWith("@") || (!wrapper && meaning.equals("@type")))) {
        topLevel.add(entity);
      }
    }
  }

  private static Node node(Json.Members object, JsonLdContext outer) {
    Json definition = object.get("@context");
    JsonLdContext context = definition == null ? outer : outer.with(definition);
    List<Entry> entries = new ArrayList<>(object.members().size());
    for (Json.Member member : object.members()) {
      String meaning = member.key().isEmpty() ? null : context.key(member.key());
      // Beside the keyword, "id" and "type" are the site's own properties.
      if (meaning != null
          && meaning.startsWith("@")
          && !member.key().startsWith("@")
          && object.get(meaning) != null) {
        meaning = context.name(member.key());
      }
      if (meaning != null) {
        entries.add(new Entry(member.key(), meaning, member.value()));
      }
    }
    return new Node(context, entries);
  }

  private Entity entity(Node node) {
    JsonLdContext context = node.context();
    Set<String> types = types(node);
    String id = node.text("@id");
    Entity entity =
        id == null || id.isBlank()
            ? new Entity(page, null)
            : nodes.describe(
                context.resolve(id.strip()), types, node.text(Vocabulary.SCHEMA + "name"));
    types.forEach(entity::addType);
    for (Entry entry : node.entries()) {
      addEntry(entity, entry, context);
    }
    return entity;
  }

  private static Set<String> types(Node node) {
    Set<String> types = new HashSet<>(2);
    for (Entry entry : node.entries()) {
      if (entry.meaning().equals("@type")) {
        for (Json item : entry.value().items()) {
          if (item instanceof Json.Scalar type && !type.text().isBlank()) {
            types.add(node.context().name(type.text().strip()));
          }
        }
      }
    }
    return types;
  }

  private void addEntry(Entity entity, Entry entry, JsonLdContext context) {
    switch (entry.meaning()) {
      case "@graph", "@included" -> addTopLevel(entry.value(), context);
      case "@nest" -> inner(entry, context).forEach(nested -> addEntry(entity, nested, context));
      case "@reverse" ->
          inner(entry, context).forEach(reverse -> addReverse(entity, reverse, context));
      default -> {
        if (entry.meaning().startsWith("@")) {
          return;
        }
        if (context.term(entry.key(), entry.meaning()).reverse()) {
          addReverse(entity, entry, context);
        } else {
          values(entry, context).forEach(value -> entity.add(entry.meaning(), value));
        }
      }
    }
  }

  private static List<Entry> inner(Entry entry, JsonLdContext context) {
    List<Entry> entries = new ArrayList<>();
    for (Json item : entry.value().items()) {
      if (item instanceof Json.Members object) {
        entries.addAll(node(object, context).entries());
      }
    }
    return entries;
  }

  /** Nothing leads from the entity to the subject of a reversed property, so that stands alone. */
  private void addReverse(Entity entity, Entry entry, JsonLdContext context) {
    for (Value value : values(entry, context)) {
      if (value instanceof Entity subject) {
        subject.add(entry.meaning(), entity);
        topLevel.add(subject);
      }
    }
  }

  private List<Value> values(Entry entry, JsonLdContext context) {
    JsonLdContext.Term term = context.term(entry.key(), entry.meaning());
    List<Value> values = new ArrayList<>(1);
    boolean byLanguage = "@language".equals(term.container());
    if ((byLanguage || "@index".equals(term.container()))
        && entry.value() instanceof Json.Members map) {
      for (Json.Member member : map.members()) {
        String language = byLanguage ? member.key() : context.language();
        collect(member.value(), term, context, language, values);
      }
    } else {
      collect(entry.value(), term, context, context.language(), values);
    }
    return values;
  }

  private void collect(
      Json json,
      JsonLdContext.Term term,
      JsonLdContext context,
      @Nullable String language,
      List<Value> into) {
    if (json instanceof Json.Scalar scalar) {
      into.add(scalar(scalar, term.type(), context, language));
    } else if (json instanceof Json.Items array) {
      array.items().forEach(item -> collect(item, term, context, language, into));
    } else if (json instanceof Json.Members object) {
      Node node = node(object, context);
      Entry list = node.entry("@list") != null ? node.entry("@list") : node.entry("@set");
      if (list != null) {
        collect(list.value(), term, node.context(), language, into);
      } else if (node.entry("@value") != null) {
        addValueObject(node, into);
      } else {
        into.add(entity(node));
      }
    }
  }

  private static void addValueObject(Node node, List<Value> into) {
    String text = node.text("@value");
    String type = node.text("@type");
    if (text != null) {
      into.add(
          new Value.Literal(
              text, type == null ? null : node.context().name(type), node.text("@language")));
    }
  }

  /** Sites put prose, bare host names and "True" where a URL belongs. None is a relative path. */
  private static boolean isReference(String text) {
    return Vocabulary.isWeb(text)
        || text.startsWith("/")
        || !(text.startsWith("www.") || text.contains(" ") || isPlaceholder(text));
  }

  private static boolean isPlaceholder(String text) {
    return !text.equals("#") && !text.equals(".") && Placeholders.isPlaceholderUrl(text);
  }

  private Value scalar(
      Json.Scalar scalar, @Nullable String type, JsonLdContext context, @Nullable String language) {
    String text = scalar.text();
    if (type == null || (type.startsWith("@") && scalar.datatype() != null) || text.isBlank()) {
      return new Value.Literal(
          text, scalar.datatype(), scalar.datatype() == null ? language : null);
    }
    return switch (type) {
      case "@id" ->
          isReference(text.strip())
              ? nodes.refer(context.resolve(text.strip()))
              : new Value.Literal(text);
      case "@vocab" -> nodes.refer(context.name(text.strip()));
      default -> new Value.Literal(text, type.startsWith("@") ? null : context.name(type), null);
    };
  }
}
