package org.sitemeta.parser.formats.sitemap;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageLists;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.urls.ListedUrl;
import org.sitemeta.parser.values.urls.LocationWords;
import org.sitemeta.parser.values.urls.UrlShapes;

/**
 * Checks the URLs of one sitemap or index, and turns them into the links that its role asks for.
 */
final class SitemapEntries {
  /** In the search for branches, of the sitemaps whose names say nothing. */
  private static final int MAX_UNNAMED_SITEMAPS = 50;

  private final ParseContext context;
  private final boolean index;
  private final Map<String, ListedUrl> byKey = new LinkedHashMap<>();
  private final Map<String, Boolean> ownHosts = new HashMap<>();
  private int count;

  SitemapEntries(ParseContext context, boolean index) {
    this.context = context;
    this.index = index;
  }

  void add(String written, @Nullable Instant lastModified, int line) {
    if (++count > PageLists.MAX_LINKS) {
      context.reportTooManyUrls();
      return;
    }
    WebUrl url = WebUrl.find(written);
    if (url == null && written.startsWith("/")) {
      context.warnOnce(
          "sitemap-relative-url", line, "Write each URL whole, with its scheme and host.");
      url = WebUrl.find(context.resolve(written));
    } else if (url != null && count == 1) {
      context.useDeclaredUrl(url.origin() + "/sitemap.xml");
    }
    if (url == null) {
      reportBadUrl(written, line);
    } else if (!ownHosts.computeIfAbsent(url.host(), this::isOwn)) {
      context.error(
          "sitemap-other-domain",
          line,
          Texts.quote(written) + " is left out: it is not on " + context.domain() + ".");
    } else if (byKey.putIfAbsent(url.sourceKey(), new ListedUrl(url, lastModified)) != null) {
      context.warn("sitemap-repeated-url", line, "List " + Texts.quote(written) + " only once.");
    } else {
      context.heap().allocating(300 + 4L * written.length());
    }
  }

  void reportBadUrl(String written, int line) {
    context.error(
        "sitemap-bad-url", line, "Write an http or https URL, not " + Texts.quote(written) + ".");
  }

  /** Tells whether a text stops short of the scheme and host that the URLs so far began with. */
  boolean isStartOfOrigin(String text) {
    return byKey.values().stream()
        .map(each -> each.url().origin())
        .anyMatch(origin -> origin.length() > text.length() && origin.startsWith(text));
  }

  void finish() {
    if (count == 0) {
      context.warn("sitemap-empty", 0, "The sitemap lists nothing.");
    }
    List<ListedUrl> urls = List.copyOf(byKey.values());
    WebUrl own = context.webUrl();
    if (own == null || !context.input().role().equals(Roles.LOCATION_SITEMAP)) {
      listAll(urls, own);
    } else if (index) {
      listThoseThatMayHaveBranches(urls, context);
    } else {
      List<ListedUrl> pages = urls.stream().filter(each -> !isHome(each.url(), own)).toList();
      UrlShapes.ofSitemap(pages, own, context.domain()).forEach(context::list);
    }
  }

  /** Chooses among sitemaps by their names, and puts those that speak of branches first. */
  static void listThoseThatMayHaveBranches(List<ListedUrl> sitemaps, ParseContext context) {
    List<ListedUrl> named = new ArrayList<>();
    List<ListedUrl> unnamed = new ArrayList<>();
    for (ListedUrl sitemap : sitemaps) {
      List<String> words = LocationWords.split(sitemap.url().resource());
      if (!LocationWords.mentionOnlyOtherThings(words)) {
        boolean ofBranches =
            LocationWords.find(words) != null
                || LocationWords.nameBranches(subdomainWords(sitemap.url(), context));
        (ofBranches ? named : unnamed).add(sitemap);
      }
    }
    Stream.concat(named.stream(), unnamed.stream().limit(MAX_UNNAMED_SITEMAPS))
        .forEach(sitemap -> context.list(sitemap.toLink(Roles.LOCATION_SITEMAP)));
  }

  private static List<String> subdomainWords(WebUrl url, ParseContext context) {
    return LocationWords.split(url.host().replace(context.domain(), ""));
  }

  private void listAll(List<ListedUrl> urls, @Nullable WebUrl own) {
    for (ListedUrl each : urls) {
      if (!index && own != null && isHome(each.url(), own)) {
        // It says who the site is, which no other page of a sitemap does.
        context.link(each.url().toString(), Roles.HOME, false);
      } else {
        context.list(each.toLink(index ? Roles.SITEMAP : Roles.LISTED));
      }
    }
  }

  /** An index that the site keeps on another's host has its sitemaps there too. */
  private boolean isOwn(String host) {
    WebUrl own = context.webUrl();
    return context.domain().equals(Objects.requireNonNullElse(Domains.find(host), host))
        || (index && own != null && host.equals(own.host()));
  }

  private static boolean isHome(WebUrl url, WebUrl sitemap) {
    return url.resource().equals("/") && url.site().equals(sitemap.site());
  }
}
