package org.sitemeta.index.domain;

import java.time.Duration;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/** The operator's settings for the rules. Times are in milliseconds. */
public record HarvestPolicy(
    Formats formats,
    int maxTargets,
    int maxDiscovered,
    long visitDeadline,
    long firstInterval,
    long shortestInterval,
    long longestInterval,
    long shortestHint,
    long longestHint,
    long neverThere,
    long lookAgain,
    long firstRetry,
    long expiry) {

  public static HarvestPolicy from(Settings settings) {
    HarvestPolicy policy =
        new HarvestPolicy(
            Formats.from(settings),
            settings.integer("max-targets", 10_000, 1, 100_000),
            settings.integer("max-discovered-sources", 200, 0, 10_000),
            time(settings, "visit-deadline", Duration.ofMinutes(10)),
            time(settings, "refresh.interval", Duration.ofDays(7)),
            time(settings, "refresh.min-interval", Duration.ofHours(1)),
            time(settings, "refresh.max-interval", Duration.ofDays(30)),
            time(settings, "refresh.min-hint", Duration.ofMinutes(15)),
            time(settings, "refresh.max-hint", Duration.ofDays(365)),
            time(settings, "refresh.never-there", Duration.ofDays(90)),
            time(settings, "refresh.look-again", Duration.ofHours(1)),
            time(settings, "refresh.retry", Duration.ofMinutes(5)),
            time(settings, "refresh.expiry", Duration.ofDays(90)));
    inOrder(
        "refresh.min-interval",
        policy.shortestInterval,
        "refresh.max-interval",
        policy.longestInterval);
    inOrder("refresh.min-hint", policy.shortestHint, "refresh.max-hint", policy.longestHint);
    return policy;
  }

  private static long time(Settings settings, String name, Duration fallback) {
    long millis = settings.duration(name, fallback).toMillis();
    if (millis == 0) {
      throw new SettingException(Settings.variable(name) + " must be more than 0");
    }
    return millis;
  }

  private static void inOrder(String lowName, long low, String highName, long high) {
    if (low > high) {
      throw new SettingException(
          Settings.variable(lowName) + " must not exceed " + Settings.variable(highName));
    }
  }
}
