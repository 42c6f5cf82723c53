package org.sitemeta.parser.html.plain;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.input.tags.Words;

/** Tells which zones an element is in, by the tags and class names of the elements around it. */
final class Zones {
  private static final long HEADER = TagScanner.name("header");
  private static final long FOOTER = TagScanner.name("footer");
  private static final long NAV = TagScanner.name("nav");
  private static final long BODY = TagScanner.name("body");
  private static final long HTML = TagScanner.name("html");

  private static final Map<Zone, List<String>> CLASS_WORDS =
      Map.of(
          Zone.HEADER, Words.of("header masthead navbar topbar top-bar"),
          Zone.FOOTER, Words.of("footer colophon copyright"),
          Zone.LOGO, Words.of("logo branding navbar-brand site-title site-brand site-name"),
          Zone.SOCIAL, Words.of("social follow"),
          Zone.SHOWCASE,
              Words.of(
                  "partner client customer sponsor award badge carousel slider swiper slick logos brands marquee gallery"),
          Zone.QUOTED,
              Words.of(
                  "testimonial comment-body comment-list comment-content tweet sbi_ ctf-item cff-item instagram-media tribe-events event-item event-card venue cookie-law cookie-notice cookie-banner cookiebot onetrust"),
          Zone.TEASER, Words.of("excerpt teaser news-item team-member staff-member author"));

  /** A wrapper of nearly the whole page has classes such as "has-header", which mark nothing. */
  private static final double WRAPPER_SHARE = 0.7;

  private static final int SMALL_TEXT = 400;

  private final PageLayout layout;

  Zones(PageLayout layout) {
    this.layout = layout;
  }

  boolean in(@Nullable PageElement element, Zone zone) {
    return of(element).contains(zone);
  }

  private Set<Zone> of(@Nullable PageElement element) {
    if (element == null || element.name == BODY || element.name == HTML) {
      return Set.of();
    }
    if (element.zones == null) {
      Set<Zone> zones = EnumSet.noneOf(Zone.class);
      zones.addAll(of(element.parent));
      addOwn(element, zones);
      element.zones = zones;
    }
    return element.zones;
  }

  private void addOwn(PageElement element, Set<Zone> zones) {
    if (element.name == HEADER || element.name == NAV) {
      zones.add(Zone.HEADER);
    } else if (element.name == FOOTER) {
      zones.add(Zone.FOOTER);
    }
    int length = element.textEnd - element.textStart;
    String classes = element.classes();
    if (classes.length() < 4
        || (length > SMALL_TEXT && length > WRAPPER_SHARE * layout.text().length())) {
      return;
    }
    CLASS_WORDS.forEach(
        (zone, words) -> {
          for (String word : words) {
            if (classes.contains(word)
                && (zone != Zone.LOGO
                    || (length < 150 && element.imageEnd - element.firstImage <= 6))) {
              zones.add(zone);
            }
          }
        });
  }
}
