package org.sitemeta.index.api.archives;

/**
 * The archives that were submitted by URL.
 *
 * @param done read to their end, with all their pages stored
 * @param failed given up or damaged; the dead letters say why
 * @param left waiting, or being read
 */
public record ArchiveCounts(long done, long failed, long left) {
  public static final ArchiveCounts NONE = new ArchiveCounts(0, 0, 0);
}
