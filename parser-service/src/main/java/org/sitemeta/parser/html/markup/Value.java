package org.sitemeta.parser.html.markup;

import org.jspecify.annotations.Nullable;

/** The object of a statement in a page. */
public sealed interface Value permits Value.Literal, Value.Iri, Entity {

  /** The literal's text, the IRI, or an entity's IRI if it has one. */
  @Nullable String text();

  /** Text, perhaps with a datatype or a language. */
  record Literal(@Override String text, @Nullable String datatype, @Nullable String language)
      implements Value {

    public Literal(String text) {
      this(text, null, null);
    }
  }

  /** A resource of which the page gives only the address. */
  record Iri(@Override String text) implements Value {}
}
