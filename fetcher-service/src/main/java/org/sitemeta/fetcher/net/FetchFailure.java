package org.sitemeta.fetcher.net;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Why a source gave no body. It is an everyday outcome, so it has no stack trace, and it is a
 * {@link CompletionException} so that futures pass it on unwrapped.
 */
public final class FetchFailure extends CompletionException {
  /** How far the attempt came. */
  public enum Stage {
    /** It has to wait, and is no failure of the site's. */
    POSTPONED,
    /** No request was sent. */
    UNREACHED,
    /** A request was sent, and no status came. */
    UNANSWERED,
    /** The server gave a status. */
    ANSWERED
  }

  private final Stage stage;
  private final String reason;
  private final @Nullable Instant retryAt;

  public FetchFailure(Stage stage, String reason, String message, @Nullable Instant retryAt) {
    super(message);
    this.stage = stage;
    this.reason = reason;
    this.retryAt = retryAt;
  }

  public static FetchFailure unreached(String reason, String message) {
    return new FetchFailure(Stage.UNREACHED, reason, message, null);
  }

  public static FetchFailure answered(String reason, String message) {
    return new FetchFailure(Stage.ANSWERED, reason, message, null);
  }

  public static FetchFailure postponed(String reason, String message, Duration wait) {
    return new FetchFailure(Stage.POSTPONED, reason, message, Instant.now().plus(wait));
  }

  /** Returns what the innermost cause says, which is the most telling. */
  public static String words(Throwable fault) {
    Throwable root = fault;
    for (int depth = 0; depth < 10 && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }

  public Stage stage() {
    return stage;
  }

  /** Returns the stable code, such as {@code dns}. */
  public String reason() {
    return reason;
  }

  public @Nullable Instant retryAt() {
    return retryAt;
  }

  /** Tells whether the guard refused the address or the scheme. */
  public boolean isRefusal() {
    return reason.equals("address-refused") || reason.equals("scheme-refused");
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
