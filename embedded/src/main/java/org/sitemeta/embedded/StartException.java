package org.sitemeta.embedded;

/** A server could not start. The message is meant for the user: it names the cause. */
public final class StartException extends RuntimeException {
  public StartException(String message) {
    super(message);
  }

  public StartException(String message, Throwable cause) {
    super(message, cause);
  }
}
