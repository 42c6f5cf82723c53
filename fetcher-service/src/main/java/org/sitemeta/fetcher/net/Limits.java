package org.sitemeta.fetcher.net;

import java.time.Duration;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;

/** Reads the settings that make no sense at zero or without an end. */
public final class Limits {
  private Limits() {}

  public static Duration time(Settings settings, String name, Duration fallback) {
    Duration time = delay(settings, name, fallback);
    if (time.isZero()) {
      throw new SettingException(Settings.variable(name) + " must be more than 0");
    }
    return time;
  }

  /** Reads a time that may be zero. */
  public static Duration delay(Settings settings, String name, Duration fallback) {
    Duration time = settings.duration(name, fallback);
    if (time.compareTo(Duration.ofDays(1)) > 0) {
      throw new SettingException(Settings.variable(name) + " must be at most 1d");
    }
    return time;
  }

  public static int size(Settings settings, String name, int fallback) {
    long size = settings.bytes(name, fallback);
    if (size < 1 || size > 1 << 30) {
      throw new SettingException(Settings.variable(name) + " must be from 1 byte to 1GiB");
    }
    return (int) size;
  }
}
