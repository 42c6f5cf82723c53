/** From bytes to something that a format can read: decoded text, XML elements or HTML tags. */
package org.sitemeta.parser.input;
