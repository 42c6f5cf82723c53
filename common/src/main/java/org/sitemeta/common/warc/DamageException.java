package org.sitemeta.common.warc;

import java.io.IOException;

/** The bytes arrived, and are not what the format asks for. Reading can go on after them. */
final class DamageException extends IOException {
  /** The cause completes "the record …". */
  DamageException(String cause) {
    super(cause);
  }

  static DamageException cutOff() {
    return new DamageException("is cut off");
  }
}
