package org.sitemeta.fetcher.archive;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.fetcher.archive.CapturedRedirects.Route;
import org.sitemeta.fetcher.eventloop.ExpiringCache;
import org.sitemeta.fetcher.visit.RobotsRules;

/** The newest robots.txt files that were read, and the redirects that lead to them. */
final class CapturedRobots {
  static final String PATH = "/robots.txt";

  private static final String ROBOTS_NAME = "sitemeta";
  private static final Duration LONGER_THAN_AN_IMPORT = Duration.ofDays(365);
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  /** As in a live fetch. */
  private static final int MAX_REDIRECTS = 5;

  private static final RobotsRules ALLOW_ALL = RobotsRules.absent();

  private record RobotsFile(RobotsRules rules, Instant time) {}

  private final ExpiringCache<WebUrl, RobotsFile> barring = new ExpiringCache<>(8 << 20);

  /** These only outrank older files. They are kept apart, so that they push out no rules. */
  private final ExpiringCache<WebUrl, RobotsFile> allowing = new ExpiringCache<>(4 << 20);

  private final CapturedRedirects redirects =
      new CapturedRedirects(4 << 20, MAX_REDIRECTS, deadEnd -> {});

  /** Tells whether a robots.txt has redirected to this URL, or by its name may yet do so. */
  boolean mayBeAt(WebUrl url) {
    return url.resource().contains("robots.txt") || redirects.leadTo(url);
  }

  /** Keeps the newest capture of a file. A missing one allows everything. */
  void add(Capture capture) {
    WebUrl url = capture.url();
    Instant time = believed(capture.time());
    if (capture.redirect() != null) {
      redirects.add(url, capture.redirect(), time);
      return;
    }
    RobotsFile known = fileAt(url);
    if (SourceDocuments.hasFailed(capture) || (known != null && time.isBefore(known.time()))) {
      return;
    }
    RobotsRules rules =
        capture.isPage()
            ? RobotsRules.parse(url.toString(), capture.body(), ROBOTS_NAME)
            : ALLOW_ALL;
    boolean bars = rules.disallowsAnything();
    RobotsFile file = new RobotsFile(bars ? rules : ALLOW_ALL, time);
    long weight = file.rules().weight() + url.resource().length();
    (bars ? allowing : barring).remove(url);
    (bars ? barring : allowing).put(url, file, weight, LONGER_THAN_AN_IMPORT);
  }

  /** Returns when the robots.txt that disallows a URL was captured, or null if none does. */
  @Nullable Instant barredAt(WebUrl url) {
    RobotsFile file = follow(new WebUrl(url.scheme(), url.host(), url.port(), PATH), 0);
    return file == null || file.rules().allows(url) ? null : file.time();
  }

  /** A capture that is dated in the future counts as the oldest. */
  static Instant believed(Instant time) {
    return time.isAfter(Instant.now().plus(CLOCK_SKEW)) ? Instant.EPOCH : time;
  }

  /** A redirect whose file was not captured leaves an older file in force. */
  private @Nullable RobotsFile follow(WebUrl url, int hops) {
    RobotsFile own = fileAt(url);
    Route redirect = hops < MAX_REDIRECTS ? redirects.from(url) : null;
    if (redirect == null || (own != null && redirect.time().isBefore(own.time()))) {
      return own;
    }
    RobotsFile target = follow(redirect.to(), hops + 1);
    if (target == null) {
      return own;
    }
    return redirect.time().isBefore(target.time())
        ? new RobotsFile(target.rules(), redirect.time())
        : target;
  }

  private @Nullable RobotsFile fileAt(WebUrl url) {
    RobotsFile file = barring.get(url);
    return file == null ? allowing.get(url) : file;
  }
}
