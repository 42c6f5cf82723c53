/**
 * Reads JSON-LD blocks into entities without fetching a context. A block that is not strict JSON is
 * repaired where the repair is certain.
 */
package org.sitemeta.parser.html.jsonld;
