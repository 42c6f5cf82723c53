package org.sitemeta.common.messaging;

import org.jspecify.annotations.Nullable;

/** Something is away or busy. The message is not at fault, and is tried again without limit. */
public final class TransientFailureException extends RuntimeException {
  public TransientFailureException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
