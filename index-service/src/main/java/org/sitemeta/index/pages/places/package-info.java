/** The search over places, with its plot. */
package org.sitemeta.index.pages.places;
