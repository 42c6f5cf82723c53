package org.sitemeta.parser.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.html.discovery.LinkDiscovery;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.input.tags.Keyword;
import org.sitemeta.parser.input.tags.KeywordScanner;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.input.text.Encodings;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.Format;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.schemas.SourceLink;

/**
 * A page, with every syntax in it and the links of a home page. Most pages hold nothing, so each
 * step is taken only on a sign that it can find something: decoding, reading tags, building a tree.
 */
public final class HtmlFormat implements Format {
  /** What follows from the formats that are on. */
  private record Plan(Formats formats, boolean on, List<Syntax> syntaxes, KeywordScanner scan) {}

  /** A process has one choice of formats. */
  private volatile @Nullable Plan lastPlan;

  @Override
  public String name() {
    return "html";
  }

  @Override
  public boolean recognizes(DocumentStart opening) {
    return opening.isHtml();
  }

  @Override
  public boolean isOn(Formats formats) {
    return plan(formats).on();
  }

  @Override
  public void read(ParseContext reading) {
    Options options = reading.options();
    Plan plan = plan(options.formats());
    List<Syntax> syntaxes = plan.syntaxes();
    // Without a syntax to read, the site's other pages would be fetched for nothing.
    boolean home = reading.input().role().equals(Roles.HOME);
    int pages = home && !syntaxes.isEmpty() ? options.pagesPerSite() : 0;
    if (pages > 0 || hasKeyword(plan.scan(), reading)) {
      LinkDiscovery discovery = new LinkDiscovery(reading.utf8(), options.formats(), pages);
      Page page = new Page(new PageOutline(reading.utf8(), home ? discovery : null), reading);
      for (SourceLink link : discovery.links(reading.finalUrl(), page.base())) {
        reading.link(link.getUrl(), link.getRole(), false);
      }
      syntaxes.forEach(syntax -> EntityAdjuncts.add(syntax, page, reading));
    }
    if (!reading.hasAdjuncts()) {
      throw StopParsing.absent(
          "no-structured-data", "The page has no structured data that can be read.");
    }
  }

  private static boolean hasKeyword(KeywordScanner scan, ParseContext reading) {
    byte[] bytes = Encodings.keepsAscii(reading.bytes()) ? reading.bytes() : reading.utf8();
    return scan.containsKeyword(bytes, 0, bytes.length);
  }

  private Plan plan(Formats formats) {
    Plan plan = lastPlan;
    if (plan == null || !plan.formats().enabled().equals(formats.enabled())) {
      List<Syntax> syntaxes =
          Arrays.stream(Syntax.values()).filter(syntax -> formats.has(syntax.format)).toList();
      List<Keyword> keywords = new ArrayList<>(LinkDiscovery.KEYWORDS);
      syntaxes.forEach(syntax -> keywords.addAll(syntax.keywords()));
      plan = new Plan(formats, formats.needHomePage(), syntaxes, new KeywordScanner(keywords));
      lastPlan = plan;
    }
    return plan;
  }
}
