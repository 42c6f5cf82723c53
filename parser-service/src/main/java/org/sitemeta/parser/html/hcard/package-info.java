/** Reads the microformats h-card and hCard into entities with vCard's terms. */
package org.sitemeta.parser.html.hcard;
