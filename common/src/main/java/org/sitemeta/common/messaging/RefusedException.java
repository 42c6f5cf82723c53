package org.sitemeta.common.messaging;

import org.jspecify.annotations.Nullable;

/** A message can never succeed, so it goes to dead letters with this reason. */
public final class RefusedException extends RuntimeException {
  public RefusedException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
