/**
 * Reads an HTML page. {@code HtmlFormat} finds the syntaxes that the page has, and {@code
 * EntityAdjuncts} turns the entities of each into adjuncts with stable identities.
 */
package org.sitemeta.parser.html;
