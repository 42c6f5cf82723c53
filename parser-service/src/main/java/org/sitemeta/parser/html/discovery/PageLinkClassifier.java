package org.sitemeta.parser.html.discovery;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.text.Texts;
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

    boolean showsPlaces() {
      return this == LOCATION || this == BRANCH;
    }
  }

  private static final int MAX_NAME = 100;
  private static final Pattern TITLE_SEPARATOR = Pattern.compile("[|:·•»–—]| - ");
  private static final Pattern NAME_SEPARATOR = Pattern.compile("[&/|]| (?:and|und|et) ");

  private static final Set<String> FILLERS =
      Set.copyOf(
          Words.of(
              "us me our the and page info information details form how where to uns mich und nous"
                  + " et nosotros nos"));

  private static final Set<String> PAGE_ENDINGS =
      Set.of("html", "htm", "shtml", "xhtml", "php", "asp", "aspx", "jsp", "cfm");

  private static final Pattern ACCENTS = Pattern.compile("\\p{Mn}");
  private static final Map<String, Kind> BY_NAME = byName();

  /** Most links are ruled out by their first word. */
  private static final Set<String> BEGINNINGS =
      BY_NAME.keySet().stream()
          .flatMap(
              key -> IntStream.rangeClosed(1, key.length()).mapToObj(end -> key.substring(0, end)))
          .collect(Collectors.toSet());

  private PageLinkClassifier() {}

  static @Nullable Kind kind(Anchor anchor) {
    return anchor.visible() ? kind(steps(anchor.resource()), label(anchor)) : null;
  }

  /** Returns the best kind among the names in a text such as "Imprint and privacy". */
  static @Nullable Kind kindOfPart(Anchor anchor) {
    String label = label(anchor);
    if (!anchor.visible() || label.length() > MAX_NAME || !NAME_SEPARATOR.matcher(label).find()) {
      return null;
    }
    List<String> steps = steps(anchor.resource());
    return NAME_SEPARATOR
        .splitAsStream(label)
        .flatMap(part -> Stream.ofNullable(kind(steps, part)))
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** Tells whether the path alone names the page. Among locations, a query may name a branch. */
  static boolean isSameWithAnyQuery(WebUrl url) {
    Kind kind = kind(steps(url.resource().toLowerCase(Locale.ROOT)), "");
    return kind != null && !kind.showsPlaces();
  }

  private static String label(Anchor anchor) {
    return anchor.text().isEmpty() ? anchor.title() : anchor.text();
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
    String path = Texts.before('?', resource);
    List<String> steps = new ArrayList<>();
    for (int start = 0; start < path.length(); ) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      if (end > start) {
        steps.add(path.substring(start, end));
      }
      start = end + 1;
    }
    return steps;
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
    return name.length() > MAX_NAME ? null : BY_NAME.get(key(name, BEGINNINGS::contains));
  }

  /**
   * The words of the name, run together without fillers and accents, as long as they are wanted.
   */
  private static String key(String name, Predicate<String> wanted) {
    String plain = withoutAccents(name);
    String key = "";
    int start = 0;
    for (int i = 0; i <= plain.length(); i++) {
      if (i == plain.length() || !Character.isLetter(plain.charAt(i))) {
        String word = plain.substring(start, i);
        if (!word.isEmpty() && !FILLERS.contains(word)) {
          key = key.concat(word);
          if (!wanted.test(key)) {
            break;
          }
        }
        start = i + 1;
      }
    }
    return key;
  }

  private static String withoutAccents(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 0x7f) {
        return ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFD)).replaceAll("");
      }
    }
    return name;
  }

  private static String unescape(String step) {
    try {
      return step.indexOf('%') < 0 ? step : URLDecoder.decode(step, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException barePercentSign) {
      return step;
    }
  }

  private static Map<String, Kind> byName() {
    Map<String, Kind> byName = new HashMap<>();
    for (Kind kind : Kind.values()) {
      Words.of(kind.names).forEach(name -> byName.put(key(name, key -> true), kind));
    }
    return byName;
  }
}
