package org.sitemeta.parser.html.plain;

/** A part of a page that says whose the things in it are. */
enum Zone {
  HEADER,
  FOOTER,
  /** The box of the site's own logo. */
  LOGO,
  /** A row of social icons. */
  SOCIAL,
  /** Logos of customers, partners and awards, and slide shows. */
  SHOWCASE,
  /** Comments, testimonials, embedded posts, listed events and consent dialogues: others' words. */
  QUOTED,
  /** A teaser or a card about a person: the site's own words, but not about the site. */
  TEASER
}
