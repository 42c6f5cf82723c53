/**
 * What the readers of all syntaxes share: the page with its budget, its DOM and line numbers, and
 * the graph of entities and values that each syntax is read into.
 */
package org.sitemeta.parser.html.markup;
