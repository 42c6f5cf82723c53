/**
 * Fills an adjunct's summary from an entity by schema.org's terms, whichever syntax gave it: kind,
 * title, places, hours, contacts and links. It also finds the businesses nested in an entity.
 */
package org.sitemeta.parser.html.schemaorg;
