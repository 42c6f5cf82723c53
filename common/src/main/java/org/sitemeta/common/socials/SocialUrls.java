package org.sitemeta.common.socials;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.RecentResults;

/** Recognises the URL of an account. Share buttons, posts and the networks' own pages are none. */
public final class SocialUrls {
  private static final Set<String> NAMES =
      Set.of(
          "facebook fb instagram twitter x linkedin youtube tiktok pinterest threads bsky xing github vimeo"
              .split(" ", -1));

  private static final Pattern NETWORK =
      Pattern.compile(
          "(?:https?:)?(?://)?(?:[\\w-]{1,20}\\.){0,2}?("
              + String.join("|", NAMES)
              + ")\\.(com|(?<=pinterest\\.)[a-z.]{2,6}"
              + "|(?<=threads\\.)net|(?<=bsky\\.)app|(?<=fb\\.|facebook\\.)me)"
              + "/+(?:(?:home\\.php)?\\??#!?/)?([^?#]*+)(?:\\?([^#]*+))?(?:#.*)?",
          Pattern.CASE_INSENSITIVE);

  /**
   * The hosts that serve accounts. Others, such as {@code help.}, serve the network's own pages.
   */
  private static final Pattern ACCOUNT_HOST =
      Pattern.compile(
          "(?i)(?:https?:)?(?://)?(?:(?:w+|m|mobile|mbasic|touch|web|secure|[a-z]{2}(?:-[a-z]{2})?"
              + "|business(?=\\.facebook))\\.){0,2}");

  private static final Pattern HANDLE =
      Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.%&',()+-]{0,149}");
  private static final Pattern PROFILE_ID = Pattern.compile("(?:^|&)id=(\\d{5,20})");
  private static final Pattern SCREEN_NAME = Pattern.compile("(?:^|&)screen_name=(\\w{1,15})");

  /** Paths that the networks keep for themselves, and what templates put in place of a name. */
  private static final Set<String> RESERVED =
      Set.of(
          ("about accounts ads business company dialog direct embed events explore feed groups"
                  + " hashtag help home i intent legal login media p page pages permalink photo"
                  + " photos pin playlist playlists plugins policies policy privacy profile reel"
                  + " reels results search settings share sharer shorts signup stories story terms"
                  + " tos tr tv v video videos watch widgets live redirect channel channels user"
                  + " features sponsors showcase t username yourpage yourusername yourcompany"
                  + " yourprofile undefined null personalization cookies privacy-policy _")
              .split(" ", -1));

  /** Site builders put their own accounts into new sites, and owners leave them there. */
  private static final PrefilteredPattern BUILDERS =
      PrefilteredPattern.compile(
          "(?:(?:mundo)?wix|wix[._-]?(?:studio|com|espanol|portugues|francais|deutsch|italiano)"
              + "|squarespace|shopify|weebly|godaddy|wordpress|wordpresscom|webflow"
              + "|jimdo|envato|themeforest|elementor|elegantthemes|bigcommerce|hubspot|themefusion"
              + "|qodeinteractive|facebook|instagram|twitter|linkedin|youtube|pinterest|tiktok)");

  /** What follows a name on the account's own tabs. Anything else is a post. */
  private static final Set<String> TABS =
      Set.of(
          "about",
          "featured",
          "videos",
          "timeline",
          "reviews",
          "posts",
          "photos",
          "playlists",
          "info",
          "feed",
          "home",
          "jobs",
          "life",
          "mycompany",
          "admin",
          "_created",
          "_saved",
          "boards",
          "pins");

  private static final RecentResults<Boolean> IS_NETWORK =
      new RecentResults<>(SocialUrls::isNetwork);

  private SocialUrls() {}

  /** Returns the account that the URL leads to, or null. */
  public static @Nullable SocialAccount account(String url) {
    int slash = url.indexOf('/', url.indexOf("//") + 2);
    if (slash < 0 || url.length() > 1000 || !IS_NETWORK.get(url.substring(0, slash))) {
      return null;
    }
    Matcher parts = NETWORK.matcher(url.strip());
    if (!parts.matches() || !isAccountHost(parts)) {
      return null;
    }
    List<String> path =
        Arrays.stream(parts.group(3).replace("%20", " ").split("/", -1))
            .map(String::strip)
            .filter(step -> !step.isEmpty())
            .toList();
    if (path.isEmpty()) {
      return null;
    }
    String query = parts.group(4) == null ? "" : parts.group(4);
    return switch (lower(parts.group(1))) {
      case "facebook", "fb" -> facebook(path, query);
      case "twitter", "x" -> twitter(path, query);
      case "linkedin" -> linkedin(path);
      case "youtube" -> youtube(path);
      case "instagram" -> named("instagram", "https://www.instagram.com/", path);
      case "tiktok" -> marked("tiktok", "https://www.tiktok.com/@", path);
      case "threads" -> marked("threads", "https://www.threads.net/@", path);
      case "pinterest" -> named("pinterest", "https://www.pinterest.com/", path.subList(0, 1));
      case "bsky" -> below("bluesky", "https://bsky.app/", path, "profile");
      case "xing" -> below("xing", "https://www.xing.com/", path, "pages", "companies", "company");
      case "github" -> named("github", "https://github.com/", path);
      default -> isNumber(path.get(0)) ? null : named("vimeo", "https://vimeo.com/", path);
    };
  }

  /** Tells whether it is the account of a site builder or a network. */
  public static boolean isBuilders(SocialAccount account) {
    return BUILDERS.matches(lower(account.handle()));
  }

  private static boolean isAccountHost(Matcher parts) {
    return ACCOUNT_HOST
        .matcher(parts.group())
        .region(0, parts.start(1))
        .useTransparentBounds(true)
        .matches();
  }

  private static @Nullable SocialAccount facebook(List<String> path, String query) {
    String origin = "https://www.facebook.com/";
    String first = lower(path.get(0));
    Matcher id = PROFILE_ID.matcher(query);
    if (first.equals("profile.php") && id.find()) {
      return new SocialAccount("facebook", id.group(1), origin + "profile.php?id=" + id.group(1));
    }
    if (first.equals("pg") || (first.equals("pages") && path.size() == 2)) {
      return named("facebook", origin, path.subList(1, path.size()));
    }
    if (first.equals("pages") && path.size() > 3 && path.get(1).equals("category")) {
      return named("facebook", origin, path.subList(3, path.size()));
    }
    if ((first.equals("pages") || first.equals("people")) && path.size() > 2) {
      int end = path.size() > 3 && isNumber(path.get(3)) ? 4 : 3;
      return of("facebook", path.get(end - 2), origin + String.join("/", path.subList(0, end)));
    }
    return first.equals("p")
        ? below("facebook", origin, path, "p")
        : named("facebook", origin, path);
  }

  private static @Nullable SocialAccount twitter(List<String> path, String query) {
    Matcher name = SCREEN_NAME.matcher(query);
    boolean follow = path.get(0).equals("intent") && !path.contains("tweet") && name.find();
    return named("twitter", "https://twitter.com/", follow ? List.of(name.group(1)) : path);
  }

  private static @Nullable SocialAccount linkedin(List<String> path) {
    String origin = "https://www.linkedin.com/";
    if (path.size() > 1 && Set.of("companies", "company-beta").contains(path.get(0))) {
      return named("linkedin", origin + "company/", path.subList(1, 2));
    }
    return below(
        "linkedin",
        origin,
        path.subList(0, Math.min(2, path.size())),
        "company",
        "school",
        "showcase",
        "in");
  }

  private static @Nullable SocialAccount youtube(List<String> path) {
    String origin = "https://www.youtube.com/";
    if (path.get(0).startsWith("@")) {
      return marked("youtube", origin + "@", path);
    }
    SocialAccount account =
        below("youtube", origin, path.subList(0, Math.min(2, path.size())), "channel", "user", "c");
    return account != null ? account : named("youtube", origin, path);
  }

  private static @Nullable SocialAccount below(
      String network, String origin, List<String> path, String... folders) {
    String folder = lower(path.get(0));
    return Arrays.asList(folders).contains(folder)
        ? named(network, origin + folder + "/", path.subList(1, path.size()))
        : null;
  }

  private static @Nullable SocialAccount marked(String network, String prefix, List<String> path) {
    return path.get(0).startsWith("@") ? named(network, prefix, path) : null;
  }

  private static @Nullable SocialAccount named(String network, String prefix, List<String> path) {
    if (path.isEmpty()
        || path.size() > 2
        || (path.size() == 2 && !TABS.contains(lower(path.get(1))))) {
      return null;
    }
    String handle = path.get(0).startsWith("@") ? path.get(0).substring(1) : path.get(0);
    // Only YouTube's channel IDs depend on their case.
    boolean keepsCase = prefix.endsWith("/channel/");
    return of(network, handle, prefix + (keepsCase ? handle : lower(handle)));
  }

  private static @Nullable SocialAccount of(String network, String handle, String url) {
    String name = lower(handle);
    return HANDLE.matcher(handle).matches() && !RESERVED.contains(name) && !name.endsWith(".php")
        ? new SocialAccount(network, handle, url)
        : null;
  }

  /** A quick test, since a page has hundreds of links and few lead to a network. */
  private static boolean isNetwork(String origin) {
    for (String label : lower(origin).replace('/', '.').split("\\.", -1)) {
      if (NAMES.contains(label)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNumber(String step) {
    return step.chars().allMatch(Character::isDigit);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
