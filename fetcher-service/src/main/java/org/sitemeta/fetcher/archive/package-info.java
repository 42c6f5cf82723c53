/**
 * Imports WARC archives. {@link org.sitemeta.fetcher.archive.ArchiveImport} turns captures into the
 * documents that a live harvest would send, for the fetcher and for {@code sitemeta import}. The
 * rest takes archives from their topic, one at a time, and streams them through the address guard.
 */
@NullMarked
package org.sitemeta.fetcher.archive;

import org.jspecify.annotations.NullMarked;
