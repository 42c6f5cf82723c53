package org.sitemeta.cli.extract.reading;

import org.sitemeta.common.warc.WarcEntry;

/**
 * The work that is done for each capture and revisit, on any thread. Its result may be dropped and
 * made again, so it must have no other effect.
 */
public interface Converter<T> {
  T convert(WarcEntry entry);

  /** Returns about how much heap a result takes. */
  long bytes(T result);
}
