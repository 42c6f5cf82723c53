package org.sitemeta.common.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The stored hash by which an unchanged document is known: two checksums and the length. They cost
 * next to nothing, and need not be cryptographic: a site that forges a collision only hides its own
 * change.
 */
public final class BodyHash {
  private BodyHash() {}

  /** The parser reads X-Robots-Tag too, so a change of it is a change of the document. */
  public static String of(byte[] body, @Nullable String robotsTag) {
    return of(body) + (robotsTag == null ? "" : "-" + of(robotsTag.getBytes(UTF_8)));
  }

  /** Tells whether a body with this CRC-32 can have the hash. */
  static boolean hasCrc(String hash, int crc) {
    return hash.startsWith(HexFormat.of().toHexDigits(crc));
  }

  private static String of(byte[] bytes) {
    CRC32 one = new CRC32();
    CRC32C other = new CRC32C();
    one.update(bytes);
    other.update(bytes);
    return HexFormat.of().toHexDigits((one.getValue() << 32) | other.getValue())
        + Integer.toHexString(bytes.length);
  }
}
