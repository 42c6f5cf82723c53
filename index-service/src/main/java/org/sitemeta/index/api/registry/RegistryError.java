package org.sitemeta.index.api.registry;

/** A refusal with one of the protocol's codes, whose first three digits are the HTTP status. */
final class RegistryError extends RuntimeException {
  private final int code;

  RegistryError(int code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  int code() {
    return code;
  }

  int status() {
    return code > 999 ? code / 100 : code;
  }
}
