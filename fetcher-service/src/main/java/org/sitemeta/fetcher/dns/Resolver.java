package org.sitemeta.fetcher.dns;

import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Finds a name's addresses without blocking the caller. It may answer on any thread. */
public interface Resolver extends AutoCloseable {
  /** Returns no address only if the name has none. Fails if that could not be found out. */
  CompletableFuture<List<InetAddress>> resolve(String host);

  /** Tells whether a new look-up would wait long in a queue. Any thread may ask. */
  default boolean hasBacklog() {
    return false;
  }

  @Override
  default void close() {}
}
