package org.sitemeta.fetcher.visit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.loop.ExpiringCache;

/**
 * Keeps robots.txt only where asking again would do harm, so that an edit to it is seen at the next
 * submission or refresh.
 */
final class RobotsCache {
  private static final Duration BACK_TO_BACK = Duration.ofMinutes(1);
  private static final Duration LONGEST = Duration.ofDays(1);

  private final ExpiringCache<String, RobotsRules> recent = new ExpiringCache<>(8 << 20);

  // Apart, so that a busy minute cannot push them out.
  private final ExpiringCache<String, RobotsRules> held = new ExpiringCache<>(16 << 20);

  /** Returns what is held for the origin, or else, unless it must be fresh, what was just read. */
  @Nullable RobotsRules find(String origin, boolean fresh) {
    RobotsRules robots = held.get(origin);
    return robots != null || fresh ? robots : recent.get(origin);
  }

  void read(String origin, RobotsRules robots) {
    recent.put(origin, robots, robots.weight(), BACK_TO_BACK);
  }

  /**
   * Keeps it for a visit that continues this one. Under a long Crawl-delay a visit has one request,
   * which must not go to robots.txt every time.
   */
  void hold(String origin, RobotsRules robots) {
    Duration life = LONGEST.plus(robots.crawlDelay()).minus(robots.age());
    held.put(origin, robots, robots.weight(), life);
  }

  void release(String origin) {
    held.remove(origin);
  }
}
