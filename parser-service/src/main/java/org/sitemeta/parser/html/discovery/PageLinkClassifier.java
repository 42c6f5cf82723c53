package org.sitemeta.parser.html.discovery;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.text.Words;

/**
 * Knows a site's contact, location, imprint and about pages by a link's text or file name. The
 * whole name must fit, so "Contact lenses" and "All about cats" are none.
 */
public final class PageLinkClassifier {
  /** In the order in which pages are worth reading. */
  enum Kind {
    CONTACT(
        "contact contacts contactus contactez kontakt kontakta kontakty contacto contactar"
            + " contactanos contactenos contato contatos contactos contatti contattaci contacter"
            + " getintouch yhteystiedot iletisim kapcsolat контакты お問い合わせ 联系我们"),
    LOCATION(
        "location locations find findus visit directions hours openinghours openingtimes"
            + " hourslocation hourslocations locationhours locationshours hoursdirections stores"
            + " storelocator storefinder branches offices anfahrt standort standorte filialen"
            + " offnungszeiten oeffnungszeiten horaires acces trouver ubicacion horarios"
            + " dondeestamos dovesiamo orari openingstijden locatie アクセス"),
    IMPRINT("imprint impressum legalnotice mentionslegales avisolegal notelegali colofon"),
    ABOUT(
        "about aboutus aboutme whoweare story company uber ueber uberuns ueberuns apropos"
            + " aproposde quisommes quienessomos sobre acercade chisiamo overons omoss onas 会社概要"
            + " 关于我们"),
    /** A page below a list of locations. */
    BRANCH("");

    private final String names;

    Kind(String names) {
      this.names = names;
    }
  }

  private static final int MAX_NAME = 100;
  private static final Pattern TITLE_SEPARATOR = Pattern.compile("[|:·•»–—]| - ");

  private static final Set<String> FILLERS =
      Set.copyOf(
          Words.of(
              "us me our the and page info information details form how where to uns mich und nous"
                  + " et nosotros nos"));

  private static final Set<String> PAGE_ENDINGS =
      Set.of("html", "htm", "shtml", "xhtml", "php", "asp", "aspx", "jsp", "cfm");

  private static final Map<String, Kind> BY_NAME = byName();

  private PageLinkClassifier() {}

  static @Nullable Kind kind(Anchor anchor) {
    return anchor.visible()
        ? kind(steps(anchor.resource()), anchor.text().isEmpty() ? anchor.title() : anchor.text())
        : null;
  }

  /**
   * Tells, without the link, whether a home page would lead to this page as one of its site's own.
   * Its title stands in for the link's text, but only at the top level, since a branch's page may
   * be titled "Contact" too.
   */
  public static boolean isOwnPage(WebUrl url, String title) {
    List<String> steps = steps(url.resource().toLowerCase(Locale.ROOT));
    Kind byPath = kind(steps, "");
    if (byPath != null) {
      int folders = steps.size() - (steps.get(steps.size() - 1).startsWith("index") ? 2 : 1);
      return byPath != Kind.BRANCH
          && steps.stream()
              .limit(Math.max(0, folders))
              .noneMatch(step -> classify(unescape(step)) == Kind.LOCATION);
    }
    return steps.size() <= 1
        && TITLE_SEPARATOR
            .splitAsStream(title.toLowerCase(Locale.ROOT))
            .map(part -> kind(steps, part))
            .anyMatch(kind -> kind != null && kind != Kind.LOCATION);
  }

  private static List<String> steps(String resource) {
    int query = resource.indexOf('?');
    return Words.of(
        (query < 0 ? resource : resource.substring(0, query)).replace(" ", "-").replace('/', ' '));
  }

  private static @Nullable Kind kind(List<String> steps, String text) {
    String file = steps.isEmpty() ? "" : steps.get(steps.size() - 1);
    int dot = file.lastIndexOf('.');
    if (dot > 0 && !PAGE_ENDINGS.contains(file.substring(dot + 1))) {
      return null;
    }
    String name = dot > 0 ? file.substring(0, dot) : file;
    Kind folder = steps.size() < 2 ? null : classify(unescape(steps.get(steps.size() - 2)));
    Kind byFile = name.equals("index") ? folder : classify(unescape(name));
    Kind kind = byFile != null ? byFile : classify(text);
    return kind == null && folder == Kind.LOCATION ? Kind.BRANCH : kind;
  }

  private static @Nullable Kind classify(String name) {
    return name.length() > MAX_NAME ? null : BY_NAME.get(key(name));
  }

  /** The words of the name, run together without fillers and accents. */
  private static String key(String name) {
    StringBuilder letters = new StringBuilder();
    for (char c : Normalizer.normalize(name, Normalizer.Form.NFD).toCharArray()) {
      if (Character.getType(c) != Character.NON_SPACING_MARK) {
        letters.append(Character.isLetter(c) ? c : ' ');
      }
    }
    return Words.of(letters.toString()).stream()
        .filter(word -> !FILLERS.contains(word))
        .collect(Collectors.joining());
  }

  private static String unescape(String step) {
    try {
      return URLDecoder.decode(step, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException barePercentSign) {
      return step;
    }
  }

  private static Map<String, Kind> byName() {
    Map<String, Kind> byName = new HashMap<>();
    for (Kind kind : Kind.values()) {
      Words.of(kind.names).forEach(name -> byName.put(key(name), kind));
    }
    return byName;
  }
}
