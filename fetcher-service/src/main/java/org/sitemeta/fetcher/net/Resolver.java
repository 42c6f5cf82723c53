package org.sitemeta.fetcher.net;

import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Finds a name's addresses without blocking the caller. It may answer on any thread, or never. */
public interface Resolver extends AutoCloseable {
  CompletableFuture<List<InetAddress>> resolve(String host);

  @Override
  default void close() {}
}
