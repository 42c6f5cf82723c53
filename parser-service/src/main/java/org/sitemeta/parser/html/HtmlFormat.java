package org.sitemeta.parser.html;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.html.discovery.LinkDiscovery;
import org.sitemeta.parser.html.discovery.LocatorLinks;
import org.sitemeta.parser.html.discovery.PageLinkClassifier;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.plain.PageLayout;
import org.sitemeta.parser.html.plain.PageStates;
import org.sitemeta.parser.html.plain.PlainPageAdjunct;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.schemas.SourceLink;

/** A page, with every syntax in it, what it plainly shows, and the links of a home page. */
public final class HtmlFormat implements Format {
  /** The pass over the tags copies the page, and may decode nearly all of it as one value. */
  private static final int MEMORY_PER_BYTE = 5;

  @Override
  public String name() {
    return PageTerms.FORMAT;
  }

  @Override
  public List<String> settingNames() {
    return Stream.concat(
            Arrays.stream(Syntax.values()).map(syntax -> syntax.format), Stream.of(name()))
        .toList();
  }

  @Override
  public boolean recognizes(DocumentStart start) {
    return start.isHtml();
  }

  @Override
  public boolean isOn(Formats formats) {
    return formats.needHomePage();
  }

  @Override
  public void read(ParseContext context) {
    Formats formats = context.options().formats();
    List<Syntax> syntaxes =
        Arrays.stream(Syntax.values()).filter(syntax -> formats.has(syntax.format)).toList();
    boolean plain = formats.has(PageTerms.FORMAT);
    String role = context.input().role();
    boolean home = role.equals(Roles.HOME);
    // Without anything to read there, the site's other pages would be fetched for nothing.
    int pages = home && (plain || !syntaxes.isEmpty()) ? context.options().pagesPerSite() : 0;
    LinkDiscovery discovery = new LinkDiscovery(context.linkTypes(), formats, pages);
    // A fetched page may be a wall, whatever formats are on. A file that is only checked is none.
    PageLayout layout =
        plain ? PageLayout.whole() : role.equals(ParseInput.FILE) ? null : PageLayout.forWalls();
    context.heap().allocating((long) MEMORY_PER_BYTE * context.utf8().length);
    LocatorLinks locator = LocatorLinks.of(context, home ? discovery : null);
    PageOutline.Links links = locator != null ? locator : home ? discovery : null;
    Page page = new Page(new PageOutline(context.utf8(), links, layout), context);
    if (layout != null) {
      PageStates.refuseWall(layout, page.outline());
    }
    // After the walls, whose noindex is not the site's.
    if (context.options().respectNoindex()) {
      NoindexRule.enforce(page.outline(), context.input().fetch());
    }
    for (SourceLink link : discovery.links(context.finalUrl(), page.base())) {
      context.link(link.getUrl(), link.getRole(), false);
    }
    WebUrl site = home ? context.webUrl() : null;
    if (site != null) {
      context.linkTypes().wellKnownLinks(site.origin(), context.options()).forEach(context::list);
    }
    if (locator != null) {
      locator.list(page.base());
    }
    syntaxes.forEach(syntax -> EntityAdjuncts.add(syntax, page, context));
    if (!context.hasAdjuncts()) {
      context.absent("no-structured-data", "The page has no structured data that can be read.");
    }
    if (plain && layout != null) {
      context.add(PlainPageAdjunct.of(layout, page, context, roleForPlaces(context, page)));
    }
  }

  /** A contact page says the same whether it was submitted, imported or reached from its site. */
  private static String roleForPlaces(ParseContext context, Page page) {
    String role = context.input().role();
    String asked = context.input().url();
    WebUrl url = asked != null && role.equals(Roles.DOCUMENT) ? WebUrl.find(asked) : null;
    return url != null && PageLinkClassifier.isOwnPage(url, page.outline().title())
        ? Roles.PAGE
        : role;
  }
}
