/**
 * Reads WARC archives as streams. {@code CaptureReader} turns each record into a {@code WarcEntry}:
 * a {@code Capture} with its decoded body, a revisit, or the news that it was damaged or skipped.
 * Below it, {@code GzipMembers} and {@code WarcRecords} each find their way back in after damage.
 * {@code CaptureDocuments} makes of a capture what the fetcher would have sent. {@code
 * ResumingDownload} is the stream of an archive on a web server.
 */
package org.sitemeta.common.warc;
