package org.sitemeta.fetcher.net;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Keeps sites from leading the fetcher to an address that is not on the public internet. */
final class AddressGuard {
  private static final List<AddressRange> NOT_PUBLIC =
      Stream.of(
              "0.0.0.0/8", // this network
              "10.0.0.0/8", // private
              "100.64.0.0/10", // carrier-grade NAT
              "127.0.0.0/8", // loopback
              "169.254.0.0/16", // link-local
              "172.16.0.0/12", // private
              "192.0.0.0/24", // protocol assignments
              "192.0.2.0/24", // documentation
              "192.88.99.0/24", // 6to4 relays
              "192.168.0.0/16", // private
              "198.18.0.0/15", // benchmarks
              "198.51.100.0/24", // documentation
              "203.0.113.0/24", // documentation
              "224.0.0.0/3", // multicast, reserved and broadcast
              "2001::/23", // protocol assignments, Teredo among them
              "2001:db8::/32", // documentation
              "3fff::/20") // documentation
          .map(AddressRange::parse)
          .toList();
  private static final AddressRange GLOBAL_V6 = AddressRange.parse("2000::/3");
  private static final AddressRange NAT64 = AddressRange.parse("64:ff9b::/96");
  private static final AddressRange SIX_TO_FOUR = AddressRange.parse("2002::/16");
  private static final byte[] MAPPED = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1};

  private final List<AddressRange> allowed;

  AddressGuard(List<AddressRange> allowed) {
    this.allowed = allowed;
  }

  boolean allows(InetAddress address) {
    byte[] effective = embeddedIpv4(address.getAddress());
    return isIn(allowed, effective)
        || ((effective.length == 4 || GLOBAL_V6.contains(effective))
            && !isIn(NOT_PUBLIC, effective));
  }

  /** Returns the IPv4 address that an IPv6 one stands for, else the address itself. */
  private static byte[] embeddedIpv4(byte[] address) {
    if (address.length == 4) {
      return address;
    }
    if (Arrays.equals(address, 0, 12, MAPPED, 0, 12) || NAT64.contains(address)) {
      return Arrays.copyOfRange(address, 12, 16);
    }
    return SIX_TO_FOUR.contains(address) ? Arrays.copyOfRange(address, 2, 6) : address;
  }

  private static boolean isIn(List<AddressRange> ranges, byte[] address) {
    return ranges.stream().anyMatch(range -> range.contains(address));
  }
}
