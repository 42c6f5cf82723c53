package org.sitemeta.fetcher.dns;

import java.util.concurrent.CompletionException;

/** A look-up that gave no address. Futures pass it on unwrapped, and it has no stack trace. */
public final class DnsFailure extends CompletionException {

  static final String TIMEOUT = "dns-timeout";
  static final String REFUSED = "dns-refused";
  static final String ERROR = "dns-error";

  private final String code;

  DnsFailure(String code, String message) {
    super(message);
    this.code = code;
  }

  public String code() {
    return code;
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
