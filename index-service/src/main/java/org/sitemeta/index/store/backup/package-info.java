/**
 * Backups that need no PostgreSQL client: a ZIP file with a manifest and each table's rows in the
 * binary format of {@code COPY}. The tables are read from the catalog, so none is named here.
 */
package org.sitemeta.index.store.backup;
