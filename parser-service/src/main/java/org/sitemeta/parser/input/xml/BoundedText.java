package org.sitemeta.parser.input.xml;

import java.io.Writer;
import org.sitemeta.parser.record.Limits;

/**
 * Takes a text that Woodstox streams, and keeps its first {@link Limits#MAX_TEXT_LENGTH}
 * characters.
 */
final class BoundedText extends Writer {
  private final StringBuilder kept = new StringBuilder();
  private final GuardedInput source;

  BoundedText(GuardedInput source) {
    this.source = source;
  }

  @Override
  public void write(char[] chars, int from, int count) {
    kept.append(chars, from, Math.min(count, Limits.MAX_TEXT_LENGTH - kept.length()));
    source.startEvent();
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}

  @Override
  public String toString() {
    return kept.toString();
  }
}
