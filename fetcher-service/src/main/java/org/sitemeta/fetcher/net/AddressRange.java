package org.sitemeta.fetcher.net;

import java.net.InetAddress;
import java.util.Arrays;

/** The addresses that share their first bits, as {@code 10.0.0.0/8} writes it. */
final class AddressRange {
  private final byte[] start;
  private final int bits;

  private AddressRange(byte[] start, int bits) {
    this.start = start;
    this.bits = bits;
  }

  /** Reads a range, or a single address. */
  static AddressRange parse(String text) {
    int slash = text.indexOf('/');
    InetAddress address = IpAddresses.literal(slash < 0 ? text : text.substring(0, slash));
    if (address != null) {
      byte[] start = address.getAddress();
      String bits = slash < 0 ? "" + start.length * 8 : text.substring(slash + 1);
      if (bits.matches("[0-9]{1,3}") && Integer.parseInt(bits) <= start.length * 8) {
        return new AddressRange(start, Integer.parseInt(bits));
      }
    }
    throw new IllegalArgumentException("expected a range such as 10.1.0.0/16 or fd00::/8");
  }

  boolean contains(byte[] address) {
    int whole = bits / 8;
    return address.length == start.length
        && Arrays.equals(address, 0, whole, start, 0, whole)
        && (bits % 8 == 0 || ((address[whole] ^ start[whole]) & 0xff) >> (8 - bits % 8) == 0);
  }
}
