package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms.Method;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.text.Keywords;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Words;
import org.sitemeta.parser.values.placeholders.Placeholders;

/** The site's logo among a page's images, the text that goes with it, and the page's icon. */
final class LogoFinder {
  private static final int LEAST_SCORE = 6;
  private static final int CERTAIN_SCORE = 12;
  private static final int FIRST_IMAGES = 15;

  private static final List<String> SOURCES =
      Words.of(
          "data-src data-lazy-src data-orig-src data-original nitro-lazy-src data-lazy src data-srcset srcset");
  private static final Pattern HOME_PATH =
      Pattern.compile(
          "(?i)(?:/(?:[a-z]{2}(?:[-_][a-z]{2})?)){0,2}/?(?:(?:index|default|home|homepage)(?:\\.\\w{3,5})?/?)?(?:\\?.*)?");
  private static final PrefilteredPattern NOT_A_LOGO =
      PrefilteredPattern.compile(
          "facebook|twitter|linkedin|instagram|youtube|pinterest|tiktok|app-?_?store|google-?_?play|spinner|loader|loading|spacer|blank\\.|pixel\\.|placeholder|hamburger|search|arrow|close|flag|cart\\b|menu[-_.]icon|\\bbbb");
  private static final PrefilteredPattern FOR_DARK_GROUND =
      PrefilteredPattern.compile("white|wht|invers|revers|negati|light|mobile|sticky|icon");

  /** Parameters that only defeat caches, and change with each deployment or request. */
  private static final Pattern CACHE_BUSTER =
      Pattern.compile(
          "\\?(?:(?:v|ver|version|t|ts|time|timestamp|cb|cache|rand|_)=[\\w.-]*|\\d+)$");

  private static final Pattern RESIZER =
      Pattern.compile(".*/_next/image/?\\?(?:.*&)?url=([^&]+).*");
  private static final Keywords LOGO = new Keywords(List.of(List.of("logo")));
  private static final Pattern EXTENSION = Pattern.compile("\\.\\w+$");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^a-z0-9]+");
  private static final Pattern GENERIC_LABEL =
      Pattern.compile("(?i)(?:(?:site|company|header|main|home|page|logo|image)\\W*)*");
  private static final Keywords ICON = new Keywords(List.of(List.of("icon")));

  private final PlainPage page;
  private @Nullable String logo;
  private @Nullable String text;

  LogoFinder(PlainPage page) {
    this.page = page;
    int best = LEAST_SCORE - 1;
    int bestWithText = LEAST_SCORE - 1;
    List<PageElement> images = page.layout.images();
    int index = 0;
    for (PageElement image : images) {
      if (best >= CERTAIN_SCORE && image.firstImage > FIRST_IMAGES) {
        break;
      }
      // Past the first few, only an image that says so is a logo.
      if (image.firstImage > FIRST_IMAGES
          && !(image.name == PageLayout.IMG && image.mentions(LOGO))) {
        continue;
      }
      String url = image.name == PageLayout.IMG ? source(image) : null;
      int score = score(image, url == null ? "" : url, index, Math.min(best, bestWithText));
      index += url == null ? 0 : 1;
      if (url != null && score > best) {
        best = score;
        logo = url;
      }
      String label = score > bestWithText ? label(image) : "";
      if (!label.isEmpty()) {
        bestWithText = score;
        text = label;
      }
    }
    if (text == null) {
      text = writtenLogo();
    }
  }

  @Nullable String logo() {
    return logo;
  }

  /** The logo's alternative text, or the words that stand in for a logo. */
  @Nullable String text() {
    return text;
  }

  /** Returns the largest icon that the page names. */
  @Nullable String icon() {
    List<Found> icons = new ArrayList<>();
    for (PageElement link : page.layout.headLinks()) {
      String rel = link.mentions(ICON) ? link.lowerCase("rel") : "";
      String url =
          rel.contains("icon") && !rel.contains("mask") ? imageUrl(link.attribute("href")) : null;
      if (url != null) {
        Integer side = Texts.number(Texts.before('x', link.lowerCase("sizes")));
        icons.add(
            new Found(
                url,
                Method.LINK,
                0,
                side != null
                    ? side
                    : rel.contains("apple") ? 180 : url.endsWith(".svg") ? 100 : 16));
      }
    }
    return Found.ranked(icons, Found::value, Comparator.comparing(Found::value), 1).stream()
        .map(Found::value)
        .findFirst()
        .orElse(null);
  }

  /** A score that cannot pass the one to beat is not worked out to the end. */
  private int score(PageElement image, String url, int index, int toBeat) {
    String path = Texts.before('?', url).toLowerCase(Locale.ROOT);
    String file = path.substring(path.lastIndexOf('/') + 1);
    String alt = image.lowerCase("alt");
    PageElement link = image.closest(PageLayout.A);
    Destination destination = link == null ? Destination.NONE : destination(link);
    Zones zones = page.zones;
    boolean home = destination == Destination.HOME;
    boolean header = zones.in(image, Zone.HEADER) && !zones.in(image, Zone.FOOTER);
    boolean named = bearsName(withoutExtension(file)) || bearsName(alt);
    int score =
        home
            ? 4
            : destination == Destination.OTHER_SITE
                ? -5
                : destination == Destination.INNER_PAGE ? -2 : 0;
    score += file.contains("logo") ? 3 : path.contains("logo") || alt.contains("logo") ? 2 : 0;
    score += zones.in(image, Zone.LOGO) ? (home || header || named || index <= 1 ? 3 : 1) : 0;
    score += header ? 2 : 0;
    score += named ? 2 : 0;
    score += index == 0 ? 2 : index <= 2 ? 1 : 0;
    score -= zones.in(image, Zone.SHOWCASE) && !home ? (header && index <= 1 ? 1 : 4) : 0;
    score -= zones.in(image, Zone.QUOTED) ? 4 : 0;
    if (score <= toBeat) {
      return score;
    }
    score -= NOT_A_LOGO.isFoundIn(file) && !named ? (file.contains("logo") && home ? 2 : 8) : 0;
    score -= FOR_DARK_GROUND.isFoundIn(file) ? 1 : 0;
    return image.attribute("width").equals("1") && !file.endsWith(".svg") ? 0 : score;
  }

  private static String withoutExtension(String file) {
    int dot = file.lastIndexOf('.');
    return dot >= 0 && EXTENSION.matcher(file).region(dot, file.length()).matches()
        ? file.substring(0, dot)
        : file;
  }

  private boolean bearsName(String text) {
    String label = page.domainLabel;
    if (label.length() < 4) {
      return List.of(BETWEEN_WORDS.split(text, -1)).contains(label);
    }
    String letters = PlainPage.letters(text).replace("logo", "");
    return text.length() < 70
        && (letters.contains(label.substring(0, Math.min(label.length(), 6)))
            || (letters.length() >= 3 && label.startsWith(letters)));
  }

  private enum Destination {
    NONE,
    HOME,
    INNER_PAGE,
    OTHER_SITE
  }

  private Destination destination(PageElement link) {
    String href = link.href();
    String url = href.startsWith("#") ? null : page.webUrl(href);
    if (url == null) {
      return Destination.NONE;
    }
    WebUrl target = WebUrl.parse(url);
    boolean root = HOME_PATH.matcher(target.resource()).matches();
    if (!page.isOwnHost(target.host()) && !(root && bearsName(target.host()))) {
      return Destination.OTHER_SITE;
    }
    return root || url.equals(page.url()) || link.lowerCase("rel").equals("home")
        ? Destination.HOME
        : Destination.INNER_PAGE;
  }

  private String label(PageElement image) {
    PageElement link = image.closest(PageLayout.A);
    Stream<String> ofLink =
        link == null
            ? Stream.of()
            : Stream.of(
                link.attribute("aria-label"), link.attribute("title"), page.layout.label(link));
    return Stream.concat(Stream.of(image.attribute("alt"), image.attribute("aria-label")), ofLink)
        .filter(label -> label.length() <= 120 && !GENERIC_LABEL.matcher(label).matches())
        .findFirst()
        .orElse("");
  }

  private @Nullable String writtenLogo() {
    return page.layout.links().stream()
        .limit(30)
        .filter(
            link ->
                (page.zones.in(link, Zone.LOGO) || link.classes().contains("brand"))
                    && destination(link) == Destination.HOME)
        .map(page.layout::label)
        .filter(label -> !label.isEmpty())
        .findFirst()
        .orElse(null);
  }

  private @Nullable String source(PageElement image) {
    for (String attribute : SOURCES) {
      String value = image.attribute(attribute);
      String url = imageUrl(attribute.endsWith("srcset") ? Texts.before(' ', value) : value);
      if (url != null) {
        return url;
      }
    }
    return null;
  }

  private @Nullable String imageUrl(String reference) {
    String url = page.webUrl(reference);
    if (url == null || Placeholders.isPlaceholderUrl(reference)) {
      return null;
    }
    Matcher resized = url.contains("/_next/") ? RESIZER.matcher(url) : null;
    if (resized != null && resized.matches()) {
      url = page.webUrl(Urls.percentDecode(resized.group(1)));
    }
    return url == null || url.indexOf('?') < 0 ? url : CACHE_BUSTER.matcher(url).replaceFirst("");
  }
}
