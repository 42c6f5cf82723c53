/** Writes an adjunct's statements as RDF, in N-Quads or JSON-LD. It does no I/O. */
package org.sitemeta.index.api.rdf;
