package org.sitemeta.parser.html.jsonld;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Vocabulary;

/**
 * What the keys of a JSON-LD object mean. No context is fetched: schema.org's is known, and is also
 * assumed where a block names none.
 */
final class JsonLdContext {
  /** The common properties whose strings schema.org's context reads as IRIs. */
  private static final Set<String> SCHEMA_LINKS =
      Stream.of(
              "contentUrl",
              "embedUrl",
              "hasMap",
              "image",
              "logo",
              "mainEntityOfPage",
              "sameAs",
              "thumbnailUrl",
              "url")
          .map(Vocabulary.SCHEMA::concat)
          .collect(Collectors.toUnmodifiableSet());

  /** Terms may be defined by other terms, and in a circle. */
  private static final int MAX_INDIRECTIONS = 8;

  /**
   * A term's definition.
   *
   * @param iri as written; null for a term that is to be left out
   * @param type the datatype of its strings, or {@code @id} or {@code @vocab}
   */
  record Term(
      @Nullable String iri, @Nullable String type, @Nullable String container, boolean reverse) {}

  private static final Term PLAIN = new Term("", null, null, false);
  private static final Term LINK = new Term("", "@id", null, false);

  private final Page page;
  private final Map<String, Term> terms;
  private @Nullable String vocabulary;
  private @Nullable String language;
  private String base;

  // A context does not change once it is used, and a page repeats a few names and contexts.
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, JsonLdContext> byUrl = new HashMap<>();

  JsonLdContext(Page page) {
    this.page = page;
    this.terms = new HashMap<>();
    this.base = page.base();
  }

  private JsonLdContext(JsonLdContext outer) {
    page = outer.page;
    page.spend(outer.terms.size() * 16L);
    terms = new HashMap<>(outer.terms);
    vocabulary = outer.vocabulary;
    language = outer.language;
    base = outer.base;
  }

  /** This context under a {@code @context} value. */
  JsonLdContext with(Json definition) {
    return definition instanceof Json.Scalar url
        ? byUrl.computeIfAbsent(url.text(), unused -> extended(definition))
        : extended(definition);
  }

  private JsonLdContext extended(Json definition) {
    JsonLdContext inner = new JsonLdContext(this);
    for (Json item : definition.items()) {
      if (item instanceof Json.Scalar url) {
        inner.refer(url.text().strip());
      } else if (item instanceof Json.Members members) {
        members.members().forEach(inner::define);
      } else {
        inner = new JsonLdContext(page);
      }
    }
    return inner;
  }

  private void refer(String url) {
    if (Vocabulary.canonical(url).startsWith(Vocabulary.SCHEMA)) {
      vocabulary = Vocabulary.SCHEMA;
    } else if (vocabulary == null && Vocabulary.isAbsolute(url)) {
      vocabulary = url.endsWith("/") || url.endsWith("#") ? url : url + "#";
    }
  }

  private void define(Json.Member member) {
    String text = member.value() instanceof Json.Scalar scalar ? scalar.text().strip() : null;
    switch (member.key()) {
      case "@vocab" -> vocabulary = text == null ? null : Vocabulary.canonical(text);
      case "@language" -> language = text;
      case "@base" -> base = text == null ? page.base() : resolve(text);
      case "@import" -> refer(text == null ? "" : text);
      default -> {
        if (!member.key().startsWith("@")) {
          terms.put(member.key(), term(member, text));
        }
      }
    }
  }

  private static Term term(Json.Member member, @Nullable String text) {
    if (!(member.value() instanceof Json.Members details)) {
      return new Term(text, null, null, false);
    }
    String reverse = details.text("@reverse");
    String iri = reverse != null ? reverse : details.text("@id");
    return new Term(
        iri != null ? iri : member.key(),
        details.text("@type"),
        details.text("@container"),
        reverse != null);
  }

  /** How the values under the key are read. */
  Term term(String key, String predicate) {
    Term term = terms.get(key);
    if (term != null) {
      return term;
    }
    return SCHEMA_LINKS.contains(predicate) ? LINK : PLAIN;
  }

  @Nullable String language() {
    return language;
  }

  /** The keyword or IRI that a key stands for; null if the context switches the key off. */
  @Nullable String key(String key) {
    Term term = terms.get(key);
    if (term != null) {
      return term.iri() == null ? null : name(key);
    }
    // schema.org's context makes these two stand for the keywords.
    return key.equals("id") || key.equals("type") ? "@" + key : name(key);
  }

  /** The IRI of a type or property. */
  String name(String name) {
    return names.computeIfAbsent(name, key -> Vocabulary.canonical(expand(key, MAX_INDIRECTIONS)));
  }

  private String expand(String name, int indirections) {
    if (name.startsWith("@")) {
      return name;
    }
    Term term = terms.get(name);
    String iri = term == null ? null : term.iri();
    if (iri != null && !iri.equals(name) && indirections > 0) {
      return expand(iri, indirections - 1);
    }
    if (name.indexOf(':') > 0) {
      return expandPrefix(name, indirections);
    }
    String expanded = (vocabulary == null ? Vocabulary.SCHEMA : vocabulary) + name;
    page.spend(expanded.length());
    return expanded;
  }

  private String expandPrefix(String name, int indirections) {
    int colon = name.indexOf(':');
    if (colon <= 0 || name.startsWith("//", colon + 1) || indirections == 0) {
      return name;
    }
    String prefix = name.substring(0, colon);
    String namespace =
        terms.containsKey(prefix) ? expand(prefix, indirections - 1) : Vocabulary.prefix(prefix);
    if (namespace == null) {
      return name;
    }
    page.spend(namespace.length());
    return Vocabulary.canonical(namespace) + name.substring(colon + 1);
  }

  /** The absolute IRI of a node, or its blank-node label. */
  String resolve(String reference) {
    return reference.startsWith("_:")
        ? reference
        : page.resolve(base, expandPrefix(reference, MAX_INDIRECTIONS));
  }
}
