package org.sitemeta.common.messaging;

import org.jspecify.annotations.Nullable;

/** A message can never succeed, so it goes to dead letters with this reason. */
public final class InvalidMessageException extends RuntimeException {
  public InvalidMessageException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
