/**
 * {@code sitemeta enrich}: it reads the sites of a user's table, has a system harvest them, and
 * writes the table again with their profiles. Reading and writing tables is the index's {@code
 * api.tables}; the system, its own or a server, is reached only through the HTTP API.
 */
package org.sitemeta.cli.enrich;
