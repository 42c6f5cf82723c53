package org.sitemeta.system.queries;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** How long one server took for the requests of one kind. */
final class Timings {
  private static final String NEXT = "\"next\":\"";

  private final String server;
  private final List<Double> millis = new ArrayList<>();

  private Timings(String server) {
    this.server = server;
  }

  /**
   * Sends each server the same requests. They take turns to be first, which warms the caches for
   * the others. Another seed asks for other values.
   */
  static List<Timings> measure(List<String> servers, QueryCase query, int seed, int requests)
      throws IOException {
    var random = new SplittableRandom(query.name().hashCode() * 31L + seed);
    List<Timings> all = servers.stream().map(Timings::new).toList();
    for (int round = 0; all.get(0).millis.size() < requests; round++) {
      String route = query.route().apply(random);
      for (int i = 0; i < all.size(); i++) {
        all.get((round + i) % all.size()).readPages(route, query.pages());
      }
    }
    return all;
  }

  double percentile(int percent) {
    return millis.stream().sorted().toList().get((millis.size() * percent + 99) / 100 - 1);
  }

  /** Throws for any answer but a success. */
  static InputStream open(String url) throws IOException {
    return URI.create(url).toURL().openStream();
  }

  private void readPages(String first, int pages) throws IOException {
    String route = first;
    for (int page = 0; page < pages; page++) {
      String cursor = read(route);
      if (cursor == null) {
        return;
      }
      route = first + "&cursor=" + cursor;
    }
  }

  /** Returns the cursor of the next page. */
  private @Nullable String read(String route) throws IOException {
    long start = System.nanoTime();
    String answer;
    try (InputStream body = open(server + route)) {
      answer = new String(body.readAllBytes(), UTF_8);
    }
    millis.add((System.nanoTime() - start) / 1e6);
    int at = answer.lastIndexOf(NEXT) + NEXT.length();
    return at < NEXT.length() ? null : answer.substring(at, answer.indexOf('"', at));
  }
}
