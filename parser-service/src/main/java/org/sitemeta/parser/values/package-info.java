/** Readers of single values as sites write them. They take text, and know no format. */
package org.sitemeta.parser.values;
