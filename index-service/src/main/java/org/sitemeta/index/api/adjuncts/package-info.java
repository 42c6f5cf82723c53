/** The routes that search adjuncts, count their facets, and serve one as JSON or RDF. */
package org.sitemeta.index.api.adjuncts;
