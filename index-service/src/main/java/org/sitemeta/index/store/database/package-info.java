/** Connections to PostgreSQL, schema migration, and what an SQL error means for a retry. */
package org.sitemeta.index.store.database;
