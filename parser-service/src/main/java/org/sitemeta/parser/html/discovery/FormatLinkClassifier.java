package org.sitemeta.parser.html.discovery;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.LinkType;

/** Tells which formats a link names by its type, relation or URL. */
final class FormatLinkClassifier {
  /** Types that sites use beside the registered ones, which {@link LinkType} knows. */
  private static final Map<String, LinkType> OTHER_TYPES =
      Map.of(
          "application/x-rss+xml", LinkType.RSS,
          "text/rss+xml", LinkType.RSS,
          "application/x-atom+xml", LinkType.ATOM,
          "application/x.atom+xml", LinkType.ATOM);

  /** The names that publishing systems give their feeds. */
  private static final Pattern FEED_FILE =
      Pattern.compile(
          "(?:^|/)(?:(?:rss2?|atom|feed)(?:\\.xml|\\.php|/)?|[^/]*[-_.](?:rss|atom|feed)\\.xml"
              + "|index\\.rdf|feed\\.json)$");

  private static final Pattern FEED_QUERY =
      Pattern.compile("[?&](?:feed|type|format)=(?:rss|atom)");

  /** Relations to another party, and to things that are not for reading. */
  private static final Set<String> NEVER =
      Set.of(
          "directory",
          "parent",
          "franchisor",
          "refersto",
          "sponsored",
          "ugc",
          "stylesheet",
          "icon",
          "apple-touch-icon",
          "preload",
          "modulepreload",
          "preconnect",
          "dns-prefetch",
          "search",
          "edit",
          "service.post",
          "service.edit",
          "hub");

  private static final Pattern ATOM = Pattern.compile("(?<![a-z])atom");

  private static final Pattern ASSET =
      Pattern.compile("\\.(?:png|gif|jpe?g|svg|webp|ico|css|js|pdf|zip)$");

  /**
   * What a link leads to.
   *
   * @param ownOnly whether the hint is too weak to follow it to another domain
   */
  record Match(LinkType linkType, boolean ownOnly) {}

  private FormatLinkClassifier() {}

  static @Nullable Match classify(Anchor anchor) {
    String resource = anchor.resource();
    if (anchor.rel().stream().anyMatch(NEVER::contains)) {
      return null;
    }
    int query = resource.indexOf('?');
    String path = query < 0 ? resource : resource.substring(0, query);
    LinkType declared = declared(anchor, resource);
    LinkType linkType = declared != null ? declared : usual(anchor, resource, path);
    if (linkType == null || ASSET.matcher(path).find()) {
      return null;
    }
    return new Match(linkType, declared == null && !anchor.rel().contains("alternate"));
  }

  private static @Nullable LinkType declared(Anchor anchor, String resource) {
    LinkType linkType =
        OTHER_TYPES.getOrDefault(anchor.type(), LinkType.of(anchor.type(), resource));
    if (linkType != null) {
      return linkType;
    }
    if (resource.contains("datarss")
        || anchor.type().contains("datarss")
        || anchor.rel().contains("datarss")) {
      return LinkType.DATARSS;
    }
    if (saysXfml(anchor) || anchor.rel().stream().anyMatch(rel -> rel.contains("xfml"))) {
      return LinkType.XFML;
    }
    if (anchor.rel().contains("alternate") && anchor.type().equals("application/rdf+xml")) {
      return LinkType.RSS;
    }
    boolean feed = anchor.rel().contains("feed") || isFeedUrl(anchor);
    return feed && !anchor.type().contains("html") ? LinkType.FEED : null;
  }

  private static @Nullable LinkType usual(Anchor anchor, String resource, String path) {
    boolean alternate = anchor.rel().contains("alternate");
    if (alternate && anchor.type().endsWith("/xml") && namesFeed(anchor.title())) {
      return LinkType.FEED;
    }
    if ((!anchor.visible() && !alternate)
        || !(namesFeed(resource) || path.endsWith(".rdf"))
        || !(FEED_FILE.matcher(path).find() || FEED_QUERY.matcher(resource).find())) {
      return null;
    }
    String file = resource.substring(path.lastIndexOf('/', path.length() - 2) + 1);
    if (path.endsWith(".json")) {
      return LinkType.JSON_FEED;
    }
    if (file.contains("atom")) {
      return LinkType.ATOM;
    }
    return file.contains("rss") || path.endsWith(".rdf") ? LinkType.RSS : LinkType.FEED;
  }

  private static boolean saysXfml(Anchor anchor) {
    return anchor.title().contains("xfml") || anchor.text().contains("xfml");
  }

  private static boolean isFeedUrl(Anchor anchor) {
    return anchor.href().regionMatches(true, 0, "feed:", 0, 5);
  }

  private static boolean namesFeed(String text) {
    return text.contains("rss") || ATOM.matcher(text).find() || text.contains("feed");
  }
}
