package org.sitemeta.index.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Secrets that are compared in a time that tells nothing about them, and are never printed. */
final class TokenSet {
  private final List<byte[]> secrets;

  TokenSet(List<String> tokens) {
    secrets = tokens.stream().map(token -> token.getBytes(UTF_8)).toList();
  }

  boolean isEmpty() {
    return secrets.isEmpty();
  }

  boolean contains(@Nullable String token) {
    byte[] given = token == null ? new byte[0] : token.getBytes(UTF_8);
    boolean found = false;
    for (byte[] secret : secrets) {
      // Its time depends on the first argument's length alone.
      found |= MessageDigest.isEqual(given, secret);
    }
    return found;
  }
}
