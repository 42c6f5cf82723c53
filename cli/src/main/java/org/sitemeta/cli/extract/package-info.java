/**
 * {@code sitemeta extract}: records and profiles from WARC files, with no servers. {@code
 * CaptureReader} reads, {@code CaptureParser} parses, and {@code ArchiveHarvest} follows redirects
 * and links among the captures as a live harvest does on the web.
 */
package org.sitemeta.cli.extract;
