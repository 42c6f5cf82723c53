package org.sitemeta.parser.html.discovery;

import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.LinkType;
import org.sitemeta.parser.record.LinkTypes;

/**
 * Tells which formats a link leads to: by their own patterns, or by the looser ways in which sites
 * link to feeds.
 */
final class FormatLinkClassifier {
  private static final LinkType RSS = LinkType.readBy("rss");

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

  static @Nullable Match classify(Anchor anchor, LinkTypes types) {
    String resource = anchor.resource();
    if (anchor.rel().stream().anyMatch(NEVER::contains)) {
      return null;
    }
    int query = resource.indexOf('?');
    String path = query < 0 ? resource : resource.substring(0, query);
    LinkType declared = declared(anchor, resource, types);
    LinkType linkType = declared != null ? declared : usual(anchor, resource, path);
    if (linkType == null || ASSET.matcher(path).find()) {
      return null;
    }
    return new Match(linkType, declared == null && !anchor.rel().contains("alternate"));
  }

  private static @Nullable LinkType declared(Anchor anchor, String resource, LinkTypes types) {
    LinkType linkType = types.of(anchor.type(), anchor.rel(), resource);
    if (linkType != null) {
      return linkType;
    }
    if (saysXfml(anchor)) {
      return LinkType.readBy("xfml");
    }
    if (anchor.rel().contains("alternate") && anchor.type().equals("application/rdf+xml")) {
      return RSS;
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
      return LinkType.readBy("json-feed");
    }
    if (file.contains("atom")) {
      return LinkType.readBy("atom", "datarss");
    }
    return file.contains("rss") || path.endsWith(".rdf") ? RSS : LinkType.FEED;
  }

  private static boolean saysXfml(Anchor anchor) {
    return anchor.title().contains("xfml") || anchor.text().contains("xfml");
  }

  private static boolean isFeedUrl(Anchor anchor) {
    return anchor.href().regionMatches(true, 0, "feed:", 0, 5);
  }

  private static boolean namesFeed(String text) {
    return text.contains("rss")
        || (text.contains("atom") && ATOM.matcher(text).find())
        || text.contains("feed");
  }
}
