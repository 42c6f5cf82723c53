/**
 * Streams XML as small trees, and repairs a document that is not well-formed. It loads no external
 * entity.
 */
package org.sitemeta.parser.input.xml;
