/**
 * Lists and tables that were submitted through the pages. Each is kept in PostgreSQL under a secret
 * address until it is deleted or expires, with a row for each of its lines. A worker notes what
 * came of each line's own target. The download is made by the code that {@code sitemeta enrich}
 * uses.
 */
package org.sitemeta.index.api.uploads;
