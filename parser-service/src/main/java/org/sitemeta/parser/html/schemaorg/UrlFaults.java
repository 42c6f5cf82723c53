package org.sitemeta.parser.html.schemaorg;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.parser.values.placeholders.Placeholders;

/** What templates do to an absolute URL when they join it from parts. */
final class UrlFaults {
  private static final Pattern DOUBLED_ORIGIN =
      pattern(
          "https?://([^/?#]{0,255}?)(/{0,2})(https?:/{1,2}|//)(?=[\\w-]{1,63}\\.)([^/?#]{1,255}+)");

  /** A link without a scheme, which was taken for a path. */
  private static final Pattern HOST_AS_PATH =
      pattern("https?://[^/]++/((?:[a-z0-9-]{1,63}\\.){1,2}(?:com|org|net)/[^/].*+)");

  private static final Pattern WORD_AS_PATH =
      Pattern.compile("/(?:True|False|None|N/A)$|^https?://[^/]++/(?:true|false|n/a)$");

  private UrlFaults() {}

  /** The second URL of {@code https://a.testhttps://b.test/logo.png}; else the URL itself. */
  static String withoutDoubledOrigin(String url) {
    Matcher doubled = DOUBLED_ORIGIN.matcher(url);
    if (url.indexOf("//", 7) < 0 || !doubled.lookingAt()) {
      return url;
    }
    // After a slash, another host's URL may be what an image proxy is asked for.
    boolean glued = doubled.group(2).isEmpty() && doubled.group(3).length() > 2;
    if (!glued && !withoutWww(doubled.group(1)).equals(withoutWww(doubled.group(4)))) {
      return url;
    }
    String scheme = doubled.group(3).length() > 2 ? doubled.group(3) : url;
    return scheme.substring(0, scheme.indexOf(':')) + "://" + url.substring(doubled.start(4));
  }

  /** The profile in {@code https://shop.test/social.com/shop}; else the URL itself. */
  static String withoutOwnOrigin(String url, String pageUrl) {
    Matcher inner = HOST_AS_PATH.matcher(url);
    return withoutWww(host(url)).equals(withoutWww(host(pageUrl))) && inner.matches()
        ? "https://" + inner.group(1)
        : url;
  }

  /** Whether it was made from a missing value, or has a host that no visitor could reach. */
  static boolean cannotBeReal(String url, String pageUrl) {
    String host = host(url);
    String ending = host.substring(host.lastIndexOf('.') + 1);
    boolean unreachable =
        (host.indexOf('.') < 0 && !host.startsWith("["))
            || host.equals("127.0.0.1")
            || (ending.contains("-") && !ending.startsWith("xn--"));
    return (unreachable && !host.equals(host(pageUrl)))
        || Placeholders.isPlaceholderUrl(url)
        || (url.indexOf('{') >= 0 && url.indexOf('?') < 0)
        || endsInWord(url);
  }

  /** Whether an image's URL is a page's: what an empty path or a lost reference leaves. */
  static boolean isNoImage(String url, String pageUrl) {
    int hash = url.indexOf('#');
    String resource = hash < 0 ? url : url.substring(0, hash);
    int path = resource.indexOf('/', resource.indexOf("//") + 2);
    return resource.equals(pageUrl)
        || (resource.indexOf('?') < 0 && (path < 0 || path == resource.length() - 1));
  }

  private static boolean endsInWord(String url) {
    return "eAa".indexOf(url.charAt(url.length() - 1)) >= 0 && WORD_AS_PATH.matcher(url).find();
  }

  private static String host(String url) {
    int start = url.indexOf("//") + 2;
    int end = start;
    while (end < url.length() && "/?#:".indexOf(url.charAt(end)) < 0) {
      end++;
    }
    return url.substring(Math.min(start, url.length()), Math.min(end, url.length()))
        .toLowerCase(Locale.ROOT);
  }

  private static String withoutWww(String host) {
    String lower = host.toLowerCase(Locale.ROOT);
    return lower.startsWith("www.") ? lower.substring(4) : lower;
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
