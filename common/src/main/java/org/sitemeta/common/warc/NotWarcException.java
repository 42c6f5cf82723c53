package org.sitemeta.common.warc;

import java.io.IOException;

/** A stream has no WARC record at all, so reading it again would not help. */
public final class NotWarcException extends IOException {
  NotWarcException() {
    super("it is no WARC file");
  }
}
