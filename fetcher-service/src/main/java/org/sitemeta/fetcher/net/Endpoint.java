package org.sitemeta.fetcher.net;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;

/**
 * An address that may be connected to.
 *
 * @param overridden it comes from a {@link ConnectTo} rule, so no limit applies to it
 */
public record Endpoint(InetSocketAddress address, boolean overridden) {
  /** Returns the address without the port. */
  public String ip() {
    return NetUtil.toAddressString(address.getAddress());
  }
}
