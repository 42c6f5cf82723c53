/** From decoded text to something that a format can read: XML elements or HTML tags. */
package org.sitemeta.parser.input;
