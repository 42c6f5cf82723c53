package org.sitemeta.system.pipeline;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the web serves, and how it is reached.
 *
 * @param warc the real pages, or null for invented sites over plain HTTP
 * @param addresses how many IP addresses a resolver spreads the sites over; 0 for no resolver
 */
record Workload(@Nullable Path warc, int sites, int latencyMillis, int addresses) {
  static Workload invented(int sites) {
    return new Workload(null, sites, 0, 0);
  }

  boolean isReal() {
    return warc != null;
  }

  @Override
  public String toString() {
    return "%,d %s at %d ms%s"
        .formatted(
            sites,
            isReal() ? "real pages over HTTPS" : "invented sites",
            latencyMillis,
            addresses == 0 ? "" : ", through a resolver, on " + addresses + " addresses");
  }
}
