/**
 * Brings a site's pages together from any number of archives, in bounded memory. Each archive's
 * captures go into {@code CaptureFiles}, their keys are sorted on disk into a {@code DiskIndex},
 * and {@code ArchiveHarvest} follows redirects and links through the {@code CaptureStore} over
 * both, as a live harvest does on the web.
 */
package org.sitemeta.cli.extract.sites;
