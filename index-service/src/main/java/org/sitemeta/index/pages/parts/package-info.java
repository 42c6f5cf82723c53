/**
 * What several pages show alike: a logo, a place, a profile's values in words, tabs and page links.
 */
package org.sitemeta.index.pages.parts;
