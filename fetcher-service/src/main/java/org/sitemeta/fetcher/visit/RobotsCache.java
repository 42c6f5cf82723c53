package org.sitemeta.fetcher.visit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.eventloop.ExpiringCache;

/**
 * Keeps robots.txt only where asking again would do harm, so that an edit to it is seen at the next
 * submission or refresh.
 */
final class RobotsCache {
  private static final Duration RECENT_TTL = Duration.ofMinutes(1);
  private static final Duration HELD_TTL = Duration.ofDays(1);

  /**
   * A file is held for one domain's visits. Any other would take an old reading for a fresh one.
   */
  private record HeldKey(String domain, String origin) {}

  private final ExpiringCache<String, RobotsRules> recent = new ExpiringCache<>(8 << 20);

  // Apart, so that a busy minute cannot push them out.
  private final ExpiringCache<HeldKey, RobotsRules> held = new ExpiringCache<>(16 << 20);

  /** Returns what is held for the domain, or else, unless it must be fresh, what was just read. */
  @Nullable RobotsRules find(String domain, String origin, boolean fresh) {
    RobotsRules robots = held.get(new HeldKey(domain, origin));
    return robots != null || fresh ? robots : recent.get(origin);
  }

  void put(String origin, RobotsRules robots) {
    recent.put(origin, robots, robots.weight(), RECENT_TTL);
  }

  /**
   * Keeps it for a visit that continues this one. Under a long Crawl-delay a visit has one request,
   * which must not go to robots.txt every time.
   */
  void hold(String domain, String origin, RobotsRules robots) {
    Duration ttl = HELD_TTL.plus(robots.crawlDelay()).minus(robots.age());
    held.put(new HeldKey(domain, origin), robots, robots.weight(), ttl);
  }

  void release(String domain, String origin) {
    held.remove(new HeldKey(domain, origin));
  }
}
