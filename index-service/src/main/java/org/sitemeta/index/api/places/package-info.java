/** The route that finds places, and its queries: by words, by distance and by opening time. */
package org.sitemeta.index.api.places;
