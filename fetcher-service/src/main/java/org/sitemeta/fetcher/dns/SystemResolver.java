package org.sitemeta.fetcher.dns;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Asks the system, search domains and all. It serves the few names that the operator gave, such as
 * a proxy's, and takes a thread for each.
 */
public final class SystemResolver implements Resolver {
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new DefaultThreadFactory("fetch-names", true));

  @Override
  public CompletableFuture<List<InetAddress>> resolve(String host) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return List.of(InetAddress.getAllByName(host));
          } catch (UnknownHostException e) {
            throw new DnsFailure(DnsFailure.ERROR, "cannot look up " + e.getMessage());
          }
        },
        threads);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
