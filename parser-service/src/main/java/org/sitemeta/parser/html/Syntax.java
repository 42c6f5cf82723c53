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
