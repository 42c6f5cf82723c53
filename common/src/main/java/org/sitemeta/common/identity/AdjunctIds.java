package org.sitemeta.common.identity;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Derives adjunct IDs. They are stored data: the derivation never changes.
 *
 * <p>An ID is 8 characters for the source and 20 for the item, each the start of a SHA-256 in base
 * 32. So the adjuncts of one source are one range of the primary key.
 */
public final class AdjunctIds {
  /** A domain has one SMBmeta record, whichever of its files is the active one. */
  public static final String SMBMETA = "smbmeta";

  private static final byte[] DIGITS =
      "0123456789abcdefghijklmnopqrstuv".getBytes(StandardCharsets.US_ASCII);

  /** Finding the algorithm costs more than hashing a short text. */
  private static final ThreadLocal<MessageDigest> SHA_256 =
      ThreadLocal.withInitial(AdjunctIds::sha256);

  private AdjunctIds() {}

  /** Returns what the IDs of a source start with. */
  public static String prefix(String sourceKey) {
    return digest(sourceKey, 8);
  }

  /** Returns the ID of the item with this identity, in the source with this prefix. */
  public static String of(String prefix, String identity) {
    return prefix + digest(identity, 20);
  }

  private static String digest(String text, int length) {
    byte[] hash = SHA_256.get().digest(text.getBytes(StandardCharsets.UTF_8));
    byte[] out = new byte[length];
    for (int i = 0; i < length; i++) {
      int bit = i * 5;
      int pair = ((hash[bit >> 3] & 0xff) << 8) | (hash[(bit >> 3) + 1] & 0xff);
      out[i] = DIGITS[(pair >> (11 - (bit & 7))) & 31];
    }
    return new String(out, StandardCharsets.ISO_8859_1);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
