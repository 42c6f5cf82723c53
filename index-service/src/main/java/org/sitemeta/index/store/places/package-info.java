/**
 * The tables of places. A site's own places are written with its profile. Those of submitted and
 * listed documents are merged in source by source, at a cost that does not grow with the chain.
 */
package org.sitemeta.index.store.places;
