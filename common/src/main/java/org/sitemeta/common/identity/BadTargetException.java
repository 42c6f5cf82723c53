package org.sitemeta.common.identity;

/** The text names nothing that can be harvested. The message says why. */
public final class BadTargetException extends IllegalArgumentException {
  BadTargetException(String message) {
    super(message);
  }
}
