/**
 * A user's own table, as CSV or xlsx: reading it, finding its header and the column that names a
 * site, and writing it again with each site's profile. A table is streamed, several times over, and
 * nothing here knows of files, the command line or HTTP.
 */
package org.sitemeta.index.api.tables;
