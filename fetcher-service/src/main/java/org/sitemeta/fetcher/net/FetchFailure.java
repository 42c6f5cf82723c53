package org.sitemeta.fetcher.net;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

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
    NOT_CONNECTED,
    /** A request was sent, and no status came. */
    NO_RESPONSE,
    /** The server gave a status. */
    RESPONDED
  }

  private final Stage stage;
  private final String reason;
  private final @Nullable Instant retryAt;
  private final @Nullable String detail;
  private final transient @Nullable WebUrl missingIssuer;
  private final boolean portUnreachable;

  public FetchFailure(Stage stage, String reason, String message, @Nullable Instant retryAt) {
    this(stage, reason, message, retryAt, null, null, false);
  }

  private FetchFailure(
      Stage stage,
      String reason,
      String message,
      @Nullable Instant retryAt,
      @Nullable String detail,
      @Nullable WebUrl missingIssuer,
      boolean portUnreachable) {
    super(message);
    this.detail = detail;
    this.missingIssuer = missingIssuer;
    this.portUnreachable = portUnreachable;
    this.stage = stage;
    this.reason = reason;
    this.retryAt = retryAt;
  }

  public static FetchFailure notConnected(String reason, String message) {
    return new FetchFailure(Stage.NOT_CONNECTED, reason, message, null);
  }

  public static FetchFailure responded(String reason, String message) {
    return new FetchFailure(Stage.RESPONDED, reason, message, null);
  }

  public static FetchFailure postponed(String reason, String message, Duration wait) {
    return new FetchFailure(Stage.POSTPONED, reason, message, Instant.now().plus(wait));
  }

  /** Returns the message of the innermost cause, which is the most specific. */
  public static String rootMessage(Throwable fault) {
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

  /** Returns the code of the failure behind a wider reason, such as {@code http-503}. */
  public @Nullable String detail() {
    return detail;
  }

  public FetchFailure withDetail(String code) {
    return new FetchFailure(
        stage, reason, getMessage(), retryAt, code, missingIssuer, portUnreachable);
  }

  /** Returns the URL of a certificate with which the handshake may succeed. */
  public @Nullable WebUrl missingIssuer() {
    return missingIssuer;
  }

  FetchFailure withMissingIssuer(@Nullable WebUrl url) {
    return new FetchFailure(stage, reason, getMessage(), retryAt, detail, url, portUnreachable);
  }

  /** Tells whether TCP itself failed or timed out, as it would for any host at that port. */
  public boolean isPortUnreachable() {
    return portUnreachable;
  }

  FetchFailure withPortUnreachable(boolean unreachable) {
    return new FetchFailure(
        stage, reason, getMessage(), retryAt, detail, missingIssuer, unreachable);
  }

  public @Nullable Instant retryAt() {
    return retryAt;
  }

  /** Tells whether the guard refused the address or the scheme. */
  public boolean isRefusedByGuard() {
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
