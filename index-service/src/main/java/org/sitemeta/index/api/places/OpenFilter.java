package org.sitemeta.index.api.places;

import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.index.profile.OpeningTimes;
import org.sitemeta.index.search.ordered.RowCondition;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.store.places.PlaceTerms;

/** The parameter {@code open}: when a place must be open. */
sealed interface OpenFilter {
  Pattern LOCAL_TIME = Pattern.compile("([a-z]{2,9})@([01]?\\d|2[0-3]):([0-5]\\d)");

  /** Narrows a condition on terms to the places that are open. */
  RowCondition narrow(TermCondition terms, Instant now);

  static OpenFilter parse(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.equals("now")) {
      return new Now();
    }
    Matcher time = LOCAL_TIME.matcher(lower);
    for (DayOfWeek day : time.matches() ? DayOfWeek.values() : new DayOfWeek[0]) {
      if (day.name().toLowerCase(Locale.ROOT).startsWith(time.group(1))) {
        int minute = Integer.parseInt(time.group(2)) * 60 + Integer.parseInt(time.group(3));
        return new Local((day.getValue() - 1) * OpeningTimes.DAY + minute);
      }
    }
    throw QueryParameters.invalid(
        "open", "must be now, or a day and a local time from 00:00 to 23:59, such as sat@10:30");
  }

  /** At a time on each place's own clock. */
  record Local(int minuteOfWeek) implements OpenFilter {
    @Override
    public RowCondition narrow(TermCondition terms, Instant now) {
      return new RowCondition(
          terms.andAll(PlaceTerms.openAt(minuteOfWeek)), "open @> " + minuteOfWeek);
    }
  }

  /** At this instant, which only a place with a time zone can tell. */
  record Now() implements OpenFilter {
    private static final List<ZoneId> ZONES =
        ZoneId.getAvailableZoneIds().stream().map(ZoneId::of).toList();

    /** The clocks are read here, since PostgreSQL may know other zones than the JDK. */
    @Override
    public RowCondition narrow(TermCondition terms, Instant now) {
      String clocks =
          ZONES.stream()
              .map(zone -> '"' + zone.getId() + "\":" + OpeningTimes.minuteOfWeek(now, zone))
              .collect(joining(",", "'{", "}'::jsonb"));
      return new RowCondition(
          terms.andAll(List.of(PlaceTerms.openAt(now))),
          "open @> (" + clocks + " -> timezone)::int4");
    }
  }
}
