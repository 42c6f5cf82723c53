package org.sitemeta.parser.html;

import java.util.List;
import org.sitemeta.parser.html.hcard.HCard;
import org.sitemeta.parser.html.jsonld.JsonLd;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.microdata.Microdata;
import org.sitemeta.parser.html.opengraph.OpenGraph;
import org.sitemeta.parser.html.opengraph.SchemaOrgView;
import org.sitemeta.parser.html.rdfa.Rdfa;
import org.sitemeta.parser.input.tags.Keyword;

/** The formats that live inside a page. */
enum Syntax {
  JSON_LD("json-ld"),
  MICRODATA("microdata"),
  RDFA("rdfa"),
  OPEN_GRAPH("opengraph"),
  H_CARD("h-card");

  final String format;

  Syntax(String format) {
    this.format = format;
  }

  /** A page that has none of these has nothing in the syntax. */
  List<Keyword> keywords() {
    return switch (this) {
      case JSON_LD -> List.of(Keyword.anywhere("ld+json"));
      case MICRODATA -> List.of(Keyword.anywhere("itemscope"));
      case RDFA -> List.of(Keyword.attribute("property"), Keyword.attribute("typeof"));
      case OPEN_GRAPH -> List.of(Keyword.wordStart("og:"), Keyword.anywhere("ogp.me"));
      case H_CARD -> List.of(Keyword.word("vcard"), Keyword.word("h-card"));
    };
  }

  /** The page's top-level entities. */
  List<Entity> read(Page page) {
    return switch (this) {
      case JSON_LD -> JsonLd.read(page);
      case MICRODATA -> Microdata.read(page);
      case RDFA -> Rdfa.read(page);
      case OPEN_GRAPH -> OpenGraph.read(page);
      case H_CARD -> HCard.read(page);
    };
  }

  /** The entity in the terms that the summary is filled from. */
  Entity forSummary(Entity entity, Page page) {
    return this == OPEN_GRAPH ? SchemaOrgView.of(entity, page) : entity;
  }
}
