/** Reads latitude and longitude from text and from the URLs of map services. */
package org.sitemeta.parser.values.positions;
