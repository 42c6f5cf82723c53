package org.sitemeta.common.messaging;

import org.jspecify.annotations.Nullable;

/** Something is away or busy. The message is not at fault, and is tried again without limit. */
public final class PassingFaultException extends RuntimeException {
  public PassingFaultException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
