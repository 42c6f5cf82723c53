package org.sitemeta.parser.html.discovery;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageLists;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.html.markup.SessionParameters;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.text.Words;
import org.sitemeta.parser.values.urls.ListedUrl;
import org.sitemeta.parser.values.urls.LocationWords;
import org.sitemeta.parser.values.urls.UrlShapes;
import org.sitemeta.schemas.SourceLink;

/**
 * Finds the way to a site's branches: on a home page the store locator, and on the locator's pages
 * the further lists and the branch pages.
 */
public final class LocatorLinks implements PageOutline.Links {
  private static final int MAX_LOCATORS = 4;
  private static final int MAX_WORDS_OF_TEXT = 5;
  private static final int MAX_OTHER_HOSTS = 3;
  private static final Pattern TRACKING =
      Pattern.compile("(?<=[?&])(?:utm_[a-z]+|y_source)=[^&#]*&?");

  private final ParseContext context;
  private final PageOutline.@Nullable Links next;
  private final List<Anchor> anchors = new ArrayList<>();

  private LocatorLinks(ParseContext context, PageOutline.@Nullable Links next) {
    this.context = context;
    this.next = next;
  }

  /**
   * Returns null unless branches are searched for on this page.
   *
   * @param next is handed each link too
   */
  public static @Nullable LocatorLinks of(ParseContext context, PageOutline.@Nullable Links next) {
    String role = context.input().role();
    boolean searched =
        role.equals(Roles.HOME) || role.equals(Roles.PAGE) || Roles.isLocationPage(role);
    return searched && context.options().findsLocations() ? new LocatorLinks(context, next) : null;
  }

  @Override
  public void found(TagScanner page, int from, int until) {
    if (next != null) {
      next.found(page, from, until);
    }
    Anchor anchor =
        anchors.size() < PageLists.MAX_LINKS ? Anchor.read(page.part(from, until)) : null;
    if (anchor != null && anchor.visible()) {
      anchors.add(anchor);
    }
  }

  /** Adds the links to the context, once the page has been read. */
  public void list(String base) {
    WebUrl page = WebUrl.find(context.finalUrl());
    if (page == null || !isOwn(page)) {
      return;
    }
    String role = context.input().role();
    Map<String, WebUrl> urls = new LinkedHashMap<>();
    Map<String, WebUrl> locators =
        new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(key -> key));
    for (Anchor anchor : anchors) {
      String target =
          TRACKING
              .matcher(SessionParameters.strip(Urls.resolve(base, anchor.href())))
              .replaceAll("");
      WebUrl url =
          WebUrl.find(target.endsWith("&") ? target.substring(0, target.length() - 1) : target);
      if (url == null || !isOwn(url) || leadsBack(url, page)) {
        continue;
      }
      if (role.equals(Roles.HOME) && isLocator(url, anchor)) {
        locators.putIfAbsent(url.sourceKey(), url);
      }
      // Only a locator is trusted to lead to pages whose URLs say nothing.
      boolean anyUrl = role.equals(Roles.LOCATOR) || role.equals(Roles.PAGE);
      if (anyUrl
          || UrlShapes.isLikely(url, context.domain())
          || (!role.equals(Roles.HOME) && isBelow(url, page))) {
        urls.putIfAbsent(url.sourceKey(), url);
      }
    }
    List<WebUrl> chosen = locators.values().stream().limit(MAX_LOCATORS).toList();
    chosen.forEach(
        url ->
            context.list(new SourceLink(url.toString(), Roles.LOCATOR, false, null, null, true)));
    listSitemapsOfOtherHosts(page, chosen, urls.values());
    List<ListedUrl> listed = urls.values().stream().map(url -> new ListedUrl(url, null)).toList();
    UrlShapes.ofPage(listed, page, context.domain()).forEach(context::list);
  }

  /** A locator on a subdomain, linked or redirected to, has sitemaps of its own. */
  private void listSitemapsOfOtherHosts(
      WebUrl page, List<WebUrl> locators, Collection<WebUrl> urls) {
    WebUrl asked = Objects.requireNonNullElse(context.webUrl(), page);
    Stream.concat(
            Stream.concat(Stream.of(page), locators.stream())
                .filter(url -> !url.site().equals(asked.site())),
            urls.stream().filter(url -> !url.site().equals(asked.site()) && hostNamesBranches(url)))
        .map(WebUrl::origin)
        .distinct()
        .limit(MAX_OTHER_HOSTS)
        .flatMap(origin -> context.linkTypes().wellKnownLinks(origin, context.options()).stream())
        .forEach(context::list);
  }

  private boolean isLocator(WebUrl url, Anchor anchor) {
    List<String> steps =
        Words.of(
            Texts.before('?', url.resource()).replaceFirst("/index\\.\\w+$", "").replace('/', ' '));
    List<String> text =
        LocationWords.split(anchor.text().isEmpty() ? anchor.title() : anchor.text());
    List<String> name =
        steps.isEmpty() ? List.of() : LocationWords.split(steps.get(steps.size() - 1));
    return !LocationWords.nameOtherThings(
            steps.isEmpty() ? List.of() : LocationWords.split(steps.get(0)))
        && ((text.size() <= MAX_WORDS_OF_TEXT && LocationWords.nameBranches(text))
            || (name.size() <= MAX_WORDS_OF_TEXT && LocationWords.nameBranches(name))
            || (steps.isEmpty() && hostNamesBranches(url)));
  }

  private boolean hostNamesBranches(WebUrl url) {
    return LocationWords.nameBranches(
        LocationWords.split(url.host().replace(context.domain(), "")));
  }

  private boolean isOwn(WebUrl url) {
    return context.domain().equals(Domains.find(url.host()));
  }

  /** The page itself, its breadcrumbs and the domain's home page. */
  private boolean leadsBack(WebUrl url, WebUrl page) {
    return url.sourceKey().equals(page.sourceKey())
        || url.sourceKey().equals(context.domain() + "/")
        || (!context.input().role().equals(Roles.HOME)
            && url.resource().indexOf('?') < 0
            && isBelow(page, url));
  }

  private static boolean isBelow(WebUrl url, WebUrl folder) {
    String start =
        Texts.before('?', folder.sourceKey()).replaceFirst("(?:/|/index\\.\\w+|\\.html?)$", "");
    return url.sourceKey().startsWith(start + "/");
  }
}
