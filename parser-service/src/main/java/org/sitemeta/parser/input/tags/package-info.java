/**
 * Reads HTML without building a tree: a tokenizer, and the outline that one pass over the tags
 * gives.
 */
package org.sitemeta.parser.input.tags;
