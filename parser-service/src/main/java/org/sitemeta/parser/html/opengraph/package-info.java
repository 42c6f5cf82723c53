/**
 * Reads a page's Open Graph {@code meta} elements as one entity, and restates it in schema.org's
 * terms for the summary.
 */
package org.sitemeta.parser.html.opengraph;
