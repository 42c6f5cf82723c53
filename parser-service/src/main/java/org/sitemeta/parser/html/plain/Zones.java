package org.sitemeta.parser.html.plain;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Keywords;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.text.Words;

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

  private static final List<Zone> ZONES = List.of(Zone.values());

  /** A group for each zone, in their order. */
  private static final Keywords KEYWORDS =
      new Keywords(ZONES.stream().map(zone -> CLASS_WORDS.getOrDefault(zone, List.of())).toList());

  private final PageLayout layout;

  Zones(PageLayout layout) {
    this.layout = layout;
  }

  boolean in(@Nullable PageElement element, Zone zone) {
    return (of(element) & bit(zone)) != 0;
  }

  private int of(@Nullable PageElement element) {
    if (element == null || element.name == BODY || element.name == HTML) {
      return 0;
    }
    if (element.zones < 0) {
      element.zones = of(element.parent) | own(element);
    }
    return element.zones;
  }

  private int own(PageElement element) {
    int byName =
        element.name == HEADER || element.name == NAV
            ? bit(Zone.HEADER)
            : element.name == FOOTER ? bit(Zone.FOOTER) : 0;
    int length = element.textEnd - element.textStart;
    if (length > SMALL_TEXT && length > WRAPPER_SHARE * layout.text().length()) {
      return byName;
    }
    boolean mayBeLogo = length < 150 && element.imageEnd - element.firstImage <= 6;
    return byName | (element.keywordsInClasses(KEYWORDS) & (mayBeLogo ? ~0 : ~bit(Zone.LOGO)));
  }

  private static int bit(Zone zone) {
    return 1 << ZONES.indexOf(zone);
  }
}
