/**
 * {@code sitemeta extract}: records and profiles from WARC files, with no servers. {@code
 * RecordExtraction} parses each page as it is read. {@code ProfileExtraction} first keeps the
 * captures on disk, and then harvests each site from them. {@code OutputFolder} lets a rerun skip
 * the archives that are done.
 */
package org.sitemeta.cli.extract;
