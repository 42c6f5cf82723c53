package org.sitemeta.index.api.tables;

import java.io.IOException;

/** A file is no table that can be enriched. The message tells the user why. */
public final class BadTableException extends IOException {
  BadTableException(String message) {
    super(message);
  }

  BadTableException(String message, Throwable cause) {
    super(message, cause);
  }
}
