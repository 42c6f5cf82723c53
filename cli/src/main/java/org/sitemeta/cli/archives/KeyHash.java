package org.sitemeta.cli.archives;

/** Hashes text to 64 bits that are spread evenly, and are the same in every run. */
public final class KeyHash {
  private KeyHash() {}

  /** It is FNV-1a, and then the last step of MurmurHash3, which mixes the high bits. */
  public static long of(String key) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash ^ key.charAt(i)) * 0x100000001b3L;
    }
    hash = (hash ^ (hash >>> 33)) * 0xff51afd7ed558ccdL;
    hash = (hash ^ (hash >>> 33)) * 0xc4ceb9fe1a85ec53L;
    return hash ^ (hash >>> 33);
  }
}
