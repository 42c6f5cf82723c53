/**
 * What RSS, Atom and JSON Feed share: choosing the summary of a channel or item, and extension
 * elements such as Dublin Core.
 */
package org.sitemeta.parser.formats.feed;
