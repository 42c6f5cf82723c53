package org.sitemeta.fetcher.visit;

import static java.nio.charset.StandardCharsets.UTF_8;

import crawlercommons.robots.SimpleRobotRules;
import crawlercommons.robots.SimpleRobotRules.RobotRule;
import crawlercommons.robots.SimpleRobotRulesParser;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/** What one robots.txt says to us (RFC 9309). */
public final class RobotsRules {
  /** The RFC asks that at least 500 KiB be read. */
  static final int MAX_BYTES = 512 << 10;

  private static final byte[] BOM = "\ufeff".getBytes(UTF_8);
  private static final Duration MAX_CRAWL_DELAY = Duration.ofDays(1);

  private final @Nullable SimpleRobotRules rules;
  private final List<String> disallowedPrefixes = new ArrayList<>();
  private final long readAt = System.nanoTime();
  private final long weight;

  private RobotsRules(@Nullable SimpleRobotRules rules) {
    this.rules = rules;
    long bytes = 400;
    if (rules != null) {
      for (RobotRule rule : rules.getRobotRules()) {
        bytes += 160 + 2L * rule.getPrefix().length();
        if (!rule.isAllow()) {
          disallowedPrefixes.add(literalPrefix(rule.getPrefix()));
        }
      }
      for (String sitemap : rules.getSitemaps()) {
        bytes += 80 + sitemap.length();
      }
    }
    weight = bytes;
  }

  public static RobotsRules absent() {
    return new RobotsRules(null);
  }

  public static RobotsRules parse(String url, byte[] body, String token) {
    int length = body.length;
    // Half a rule would allow or bar more than the whole one.
    while (body.length >= MAX_BYTES
        && length > 0
        && body[length - 1] != '\n'
        && body[length - 1] != '\r') {
      length--;
    }
    // Some editors leave only the start of a byte order mark.
    int start = 0;
    while (start < Math.min(BOM.length, length) && body[start] == BOM[start]) {
      start++;
    }
    byte[] lines = Arrays.copyOfRange(body, start, length);
    // With its own limit on Crawl-delay, the parser would read a long one as "disallow all".
    var parser = new SimpleRobotRulesParser(Long.MAX_VALUE, 0);
    return new RobotsRules(parser.parseContent(url, lines, "text/plain", List.of(token)));
  }

  /** Returns the name in a User-Agent that robots.txt files address. */
  static String token(String userAgent) {
    Matcher name = Pattern.compile("(?:.*\\(compatible; *)?([A-Za-z_-]+)").matcher(userAgent);
    return name.lookingAt() ? name.group(1).toLowerCase(Locale.ROOT) : "sitemeta";
  }

  public boolean allows(WebUrl url) {
    // Most paths start as no Disallow does, and are spared the cost of a full match.
    boolean mayMatch = url.resource().indexOf('%') >= 0;
    for (int i = 0; !mayMatch && i < disallowedPrefixes.size(); i++) {
      mayMatch = url.resource().startsWith(disallowedPrefixes.get(i));
    }
    return rules == null || !mayMatch || rules.isAllowed(url.toString());
  }

  public boolean disallowsAnything() {
    return !disallowedPrefixes.isEmpty();
  }

  /** Returns the start of a rule, up to the first character that may not stand for itself. */
  private static String literalPrefix(String rule) {
    int end = 0;
    while (end < rule.length() && "*$%".indexOf(rule.charAt(end)) < 0) {
      end++;
    }
    return rule.substring(0, end);
  }

  Duration crawlDelay() {
    long millis = rules == null ? 0 : rules.getCrawlDelay();
    return Duration.ofMillis(Math.max(0, Math.min(millis, MAX_CRAWL_DELAY.toMillis())));
  }

  Duration age() {
    return Duration.ofNanos(System.nanoTime() - readAt);
  }

  /** Returns about how many bytes it takes in a cache. */
  public long weight() {
    return weight;
  }
}
