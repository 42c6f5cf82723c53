package org.sitemeta.parser.formats.sitemap;

import java.time.Instant;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.record.ParseContext;

/** Reads a {@code urlset} or a {@code sitemapindex}. */
final class XmlSitemapReader {
  private static final String NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9";

  static final KnownNames NAMES =
      new KnownNames(
          Set.of(NAMESPACE), "urlset url sitemapindex sitemap loc lastmod changefreq priority");

  private static final Set<String> FREQUENCIES =
      Set.of("always", "hourly", "daily", "weekly", "monthly", "yearly", "never");
  private static final Pattern PRIORITY = Pattern.compile("0?\\.\\d+|0\\.?|1(?:\\.0*)?");
  private static final Pattern YEAR_OR_MONTH = Pattern.compile("\\d{4}(?:-\\d\\d)?");

  private XmlSitemapReader() {}

  static void read(XmlReader xml, ParseContext context) {
    XmlElement root = xml.root();
    if (!root.namespace().equals(NAMESPACE)) {
      context.warn("sitemap-namespace", root.line(), "Give the root xmlns=\"" + NAMESPACE + "\".");
    }
    SitemapEntries entries = new SitemapEntries(context, root.is("sitemapindex"));
    for (XmlElement entry = xml.next(root); entry != null; entry = xml.next(root)) {
      if (!entry.is("url") && !entry.is("sitemap")) {
        continue;
      }
      String location = xml.complete(entry).childText("loc");
      if (location == null) {
        context.error("sitemap-no-loc", entry.line(), "Give this <" + entry.name() + "> a <loc>.");
      } else {
        checkUnusedValues(entry, context);
        entries.add(location, lastModified(entry, context), entry.line());
      }
    }
    entries.finish();
  }

  /** A year or a month is allowed, but too coarse to show a change. */
  private static @Nullable Instant lastModified(XmlElement entry, ParseContext context) {
    String text = entry.childText("lastmod");
    return text == null || (text.length() <= 7 && YEAR_OR_MONTH.matcher(text).matches())
        ? null
        : context.date(text, entry.line());
  }

  private static void checkUnusedValues(XmlElement entry, ParseContext context) {
    String frequency = entry.childText("changefreq");
    if (frequency != null && !FREQUENCIES.contains(frequency)) {
      context.warnOnce(
          "sitemap-bad-value",
          entry.line(),
          "Write <changefreq> as always, hourly, daily, weekly, monthly, yearly or never.");
    }
    String priority = entry.childText("priority");
    if (priority != null && !PRIORITY.matcher(priority).matches()) {
      context.warnOnce("sitemap-bad-value", entry.line(), "Write <priority> as 0.0 to 1.0.");
    }
  }
}
