package org.sitemeta.parser.formats.siteidx;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.RefreshHints;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.ZoneOffsets;

/** Turns {@code Access-times} and {@code wwwwr} into the times at which not to fetch. */
final class AccessTimes {
  private static final String TIME = "([01]?\\d|2[0-4]):?([0-5]\\d)";
  private static final Pattern WINDOW = Pattern.compile(TIME + " ?[/-] ?" + TIME);

  private AccessTimes() {}

  static void apply(IafaTemplate site, ParseContext context) {
    List<Field> robots = site.all("wwwwr");
    for (Field field : robots) {
      if (field.value().equalsIgnoreCase("never")) {
        throw StopParsing.ignored(
            "wwwwr-never", "The file says \"wwwwr: never\", which bars robots.");
      }
    }
    Field zone = site.field("timezone");
    int offset = zone == null ? 0 : offset(zone, context);
    if (robots.isEmpty() && !site.has("access-times")) {
      return;
    }
    for (List<Field> fields : List.of(site.all("access-times"), robots)) {
      BitSet open = open(fields, context);
      int from = open.isEmpty() ? RefreshHints.DAY : open.nextClearBit(0);
      if (from < RefreshHints.DAY && zone == null) {
        context.warn("missing-field", fields.get(0).line(), "Add a Timezone: UTC is assumed.");
      }
      while (from < RefreshHints.DAY) {
        int until = open.nextSetBit(from) < 0 ? RefreshHints.DAY : open.nextSetBit(from);
        context.hints().skipDaily(from - offset, until - from);
        from = until == RefreshHints.DAY ? until : open.nextClearBit(until);
      }
    }
    if (context.hints().skipsWholeWeek()) {
      context.warn("always-closed", robots.get(0).line(), "Make wwwwr overlap the Access-times.");
    }
  }

  private static int offset(Field zone, ParseContext context) {
    String written = Texts.before('(', zone.value()).strip();
    Integer minutes = ZoneOffsets.minutes(written);
    minutes = minutes != null ? minutes : ZoneOffsets.minutes(Texts.before(' ', written));
    if (minutes == null) {
      context.warn("bad-timezone", zone.line(), "Start with the offset from GMT, like -0500.");
    }
    return minutes == null ? 0 : minutes;
  }

  /** Returns the local minutes of the day that any of the windows holds. */
  private static BitSet open(List<Field> fields, ParseContext context) {
    BitSet open = new BitSet();
    for (Field field : fields) {
      for (String window : field.value().split(",", 48)) {
        Matcher parts = WINDOW.matcher(window.strip());
        if (!parts.matches()
            || minute(parts, 1) > RefreshHints.DAY
            || minute(parts, 3) > RefreshHints.DAY) {
          context.warn(
              "bad-time", field.line(), "Write " + Texts.quote(window) + " like 2200 / 0600.");
        } else if (minute(parts, 1) < minute(parts, 3)) {
          open.set(minute(parts, 1), minute(parts, 3));
        } else {
          open.set(minute(parts, 1), RefreshHints.DAY);
          open.set(0, minute(parts, 3));
        }
      }
    }
    return open;
  }

  private static int minute(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group)) * 60 + Integer.parseInt(parts.group(group + 1));
  }
}
