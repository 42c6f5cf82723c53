/**
 * Writes records and rows as JSON Lines, CSV, xlsx, Avro, Parquet, GeoJSON and N-Quads. The export
 * route and the commands share these writers. They stream, and know nothing of HTTP or of the
 * store.
 */
package org.sitemeta.index.api.files;
