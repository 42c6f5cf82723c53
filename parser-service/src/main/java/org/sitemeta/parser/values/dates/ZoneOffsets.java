package org.sitemeta.parser.values.dates;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads time zones as fixed offsets. */
public final class ZoneOffsets {
  private static final Pattern OFFSET =
      Pattern.compile("(?:GMT|UTC?)?\\s*([+-])\\s*(\\d{1,2}?)(?::?(\\d{2}))?");

  private ZoneOffsets() {}

  /** Returns the minutes east of UTC for a name or an offset such as -0500; null if neither. */
  public static @Nullable Integer minutes(String zone) {
    String name = zone.strip().toUpperCase(Locale.ROOT);
    return switch (name) {
      case "Z", "UT", "UTC", "GMT", "WET", "+0000", "-0000", "+00:00" -> 0;
      case "BST", "CET", "MET", "MEZ", "WEST" -> 60;
      case "CEST", "MEST", "MESZ", "EET", "SAST" -> 120;
      case "EEST", "MSK" -> 180;
      case "IST" -> 330;
      case "HKT", "SGT", "AWST" -> 480;
      case "JST", "KST" -> 540;
      case "ACST" -> 570;
      case "AEST" -> 600;
      case "AEDT" -> 660;
      case "NZST" -> 720;
      case "NZDT" -> 780;
      case "NST" -> -210;
      case "ADT", "BRT" -> -180;
      case "EDT", "AST", "AT" -> -240;
      case "EST", "CDT", "ET" -> -300;
      case "CST", "MDT", "CT" -> -360;
      case "MST", "PDT", "MT" -> -420;
      case "PST", "AKDT", "PT" -> -480;
      case "AKST" -> -540;
      case "HST" -> -600;
      default -> offset(name);
    };
  }

  private static @Nullable Integer offset(String text) {
    Matcher parts = OFFSET.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    int minutes = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    int total = Integer.parseInt(parts.group(2)) * 60 + minutes;
    if (minutes > 59 || total > 18 * 60) {
      return null;
    }
    return parts.group(1).equals("-") ? -total : total;
  }
}
