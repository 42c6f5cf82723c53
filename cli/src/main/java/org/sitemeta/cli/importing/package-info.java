/**
 * {@code sitemeta import}: posts the documents of local WARC files to a running system, and queues
 * the archives at URLs for its fetchers.
 */
@NullMarked
package org.sitemeta.cli.importing;

import org.jspecify.annotations.NullMarked;
