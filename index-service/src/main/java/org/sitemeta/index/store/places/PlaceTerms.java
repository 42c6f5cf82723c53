package org.sitemeta.index.store.places;

import static org.sitemeta.index.profile.OpeningTimes.DAY;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneOffsetTransitionRule;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.OpeningTimes;
import org.sitemeta.index.profile.PlaceKeys;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.terms.ProfileTerms;
import org.sitemeta.index.terms.Term;
import org.sitemeta.index.terms.TextTerms;
import org.sitemeta.index.terms.Tokenizer;
import org.sitemeta.index.terms.WordList;
import org.sitemeta.schemas.ProfilePlace;

/**
 * The terms by which a place is found, and the term that each filter asks for. Those of opening
 * times only narrow a search down: the row's own hours decide.
 */
public final class PlaceTerms {
  /** Held by a place that has hours, and no certain time zone. */
  public static final long UNKNOWN_TIMEZONE = value("timezone", "");

  /** No offset that a zone had only before this is asked for. */
  private static final Instant OFFSETS_SINCE = Instant.parse("2025-01-01T00:00:00Z");

  private static final Map<String, int[]> OFFSET_MINUTES = new ConcurrentHashMap<>();

  private PlaceTerms() {}

  /** Returns a place's terms, and notes its words in the list. */
  public static long[] of(
      String site,
      @Nullable String siteName,
      @Nullable String language,
      SourcePlace merged,
      WordList words) {
    ProfilePlace place = merged.place();
    String country = place.getCountry();
    String locality = place.getLocality();
    var terms = new TextTerms(language, country, site, words);
    terms.addName(place.getName());
    terms.addName(siteName);
    TextTerms.spellingsOf(site).forEach(terms::addText);
    terms.addText(place.getAddress());
    terms.addText(locality);
    terms.addText(place.getRegion());
    terms.addText(place.getPostalCode());
    merged.categories().forEach(terms::addCategory);
    terms.add(site(site));
    if (country != null) {
      terms.add(ProfileTerms.country(country));
    }
    if (locality != null) {
      terms.add(locality(locality));
    }
    String region = place.getRegion();
    if (region != null) {
      terms.add(region(region));
    }
    addOpeningTimes(place, terms);
    return terms.toArray();
  }

  public static long site(String site) {
    return value("site", site);
  }

  /** Case, accents, spaces, punctuation and what follows a comma make no difference. */
  public static long locality(String town) {
    return value("locality", Tokenizer.withoutSeparators(town.split(",", -1)[0]));
  }

  /** Takes a state's name or its abbreviation, or any other region's name. */
  public static long region(String region) {
    String state = PlaceKeys.state(region);
    return value("region", Tokenizer.withoutSeparators(state.isEmpty() ? region : state));
  }

  /** Returns the terms that a place holds if it is open in that minute of its week. */
  public static List<Long> openAt(int minuteOfWeek) {
    return List.of(day(minuteOfWeek), hour("hour", minuteOfWeek));
  }

  /** Returns the term that a place holds if it is open at that instant. */
  public static long openAt(Instant time) {
    return hour("utc", OpeningTimes.minuteOfWeek(time, ZoneOffset.UTC));
  }

  private static void addOpeningTimes(ProfilePlace place, TextTerms terms) {
    String zone = place.getTimezone();
    for (OpeningTimes.Span span : OpeningTimes.spans(place.getHours())) {
      terms.add(day(span.from()));
      terms.add(day(span.until() - 1));
      addHours("hour", span.from(), span.until(), terms);
      if (zone == null) {
        terms.add(UNKNOWN_TIMEZONE);
      } else {
        for (int offset : OFFSET_MINUTES.computeIfAbsent(zone, PlaceTerms::offsetMinutes)) {
          addHours("utc", span.from() - offset, span.until() - offset, terms);
        }
      }
    }
  }

  private static void addHours(String clock, int from, int until, TextTerms terms) {
    for (int minute = from - Math.floorMod(from, 60); minute < until; minute += 60) {
      terms.add(hour(clock, minute));
    }
  }

  /** Returns each offset from UTC that a zone has, in summer and in winter. */
  private static int[] offsetMinutes(String zone) {
    ZoneRules rules = ZoneId.of(zone).getRules();
    return Stream.of(
            Stream.of(rules.getOffset(OFFSETS_SINCE)),
            rules.getTransitions().stream()
                .filter(transition -> transition.getInstant().isAfter(OFFSETS_SINCE))
                .map(ZoneOffsetTransition::getOffsetAfter),
            rules.getTransitionRules().stream().map(ZoneOffsetTransitionRule::getOffsetAfter))
        .flatMap(offsets -> offsets)
        .mapToInt(offset -> offset.getTotalSeconds() / 60)
        .distinct()
        .toArray();
  }

  private static long day(int minute) {
    return value("day", String.valueOf(minute / DAY));
  }

  private static long hour(String clock, int minute) {
    return value(clock, String.valueOf(Math.floorMod(minute, DAY) / 60));
  }

  private static long value(String filter, String text) {
    return Term.PROFILE_VALUE.of(filter + ":" + text);
  }
}
