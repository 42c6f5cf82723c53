/**
 * Reads archives on every core. {@code SegmentSplitter} cuts a stream where records start, {@code
 * ParallelReader} has {@code Workers} decompress and parse the segments and keeps their order, and
 * {@code ArchiveRun} does so for several archives at once, with the counts and the progress.
 */
package org.sitemeta.cli.extract.reading;
