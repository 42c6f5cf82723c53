/**
 * Takes in WARC archives: URLs for the fetchers to stream, and the documents that {@code sitemeta
 * import} has read from local files. Counts the archives that are done and left.
 */
@NullMarked
package org.sitemeta.index.api.archives;

import org.jspecify.annotations.NullMarked;
