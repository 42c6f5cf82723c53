package org.sitemeta.fetcher.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.Inet6Address;
import java.net.UnknownHostException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.identity.Hosts;

/** The guard as a pure function: nothing here opens a socket. */
class AddressGuardTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "127.0.0.1",
        "127.255.255.254",
        "10.0.0.1",
        "172.16.0.1",
        "172.31.255.255",
        "192.168.1.1",
        "169.254.1.1",
        "100.64.0.1",
        "100.127.255.255",
        "224.0.0.1",
        "239.1.1.1",
        "255.255.255.255",
        "198.18.0.1",
        "192.0.0.8",
        "::",
        "::1",
        "fe80::1",
        "fec0::1",
        "fc00::1",
        "fd12::1",
        "ff02::1",
        "::ffff:127.0.0.1",
        "::ffff:10.0.0.1",
        "::10.0.0.1",
        "64:ff9b::a00:1",
        "64:ff9b:1::1",
        "2002:c0a8:101::1",
        "2001:0:1::1",
        "2001:db8::1"
      })
  void anAddressThatIsNotPublicIsRefused(String address) {
    assertThat(guard().allows(IpAddresses.literal(address))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255", "11.0.0.0", "100.63.255.255", "100.128.0.0", "172.15.255.255",
        "172.32.0.0", "223.255.255.255", "2a00::1", "::ffff:11.0.0.1", "64:ff9b::b00:1"
      })
  void aPublicAddressIsAllowed(String address) {
    assertThat(guard().allows(IpAddresses.literal(address))).isTrue();
  }

  @Test
  void aMappedAddressThatKeepsItsSixteenBytesIsJudgedAsIpv4() throws UnknownHostException {
    byte[] mapped = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, 10, 0, 0, 1};
    assertThat(guard().allows(Inet6Address.getByAddress(null, mapped, 0))).isFalse();
    assertThat(guard("10.0.0.0/8").allows(Inet6Address.getByAddress(null, mapped, 0))).isTrue();
  }

  @Test
  void anAllowedRangeOpensItselfAndNoMore() {
    AddressGuard guard = guard("10.1.0.0/17", "fd00::/8", "192.168.0.5");
    assertThat(
            Stream.of(
                "10.1.127.1", "10.1.128.1", "fd12::1", "fc00::1", "192.168.0.5", "192.168.0.6"))
        .filteredOn(address -> guard.allows(IpAddresses.literal(address)))
        .containsExactly("10.1.127.1", "fd12::1", "192.168.0.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"012.0.0.1", "0x7f.0.0.1", "2130706433", "127.1"})
  void anAddressInAnUnusualFormIsNotRead(String text) {
    assertThat(Hosts.isAddress(text)).isTrue();
    assertThat(IpAddresses.literal(text)).isNull();
  }

  private static AddressGuard guard(String... allowed) {
    return new AddressGuard(Stream.of(allowed).map(AddressRange::parse).toList());
  }
}
