/**
 * Character encodings, and small operations on bytes and text. It uses no other package of the
 * parser.
 */
package org.sitemeta.parser.text;
