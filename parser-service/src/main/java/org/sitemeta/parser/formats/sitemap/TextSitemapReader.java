package org.sitemeta.parser.formats.sitemap;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.record.DocumentStart;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.urls.ListedUrl;

/** Reads a sitemap with one URL a line, and the {@code Sitemap} lines of a robots.txt. */
final class TextSitemapReader {
  private static final int LINES_LOOKED_AT = 5;

  private TextSitemapReader() {}

  /** Tells whether most of the first lines are a URL and no more. */
  static boolean recognizes(DocumentStart start) {
    if (!start.root().isEmpty()) {
      return false;
    }
    List<String> lines =
        start
            .head(4096)
            .lines()
            .map(String::strip)
            .filter(line -> !isSkipped(line))
            .limit(LINES_LOOKED_AT)
            .toList();
    return 2 * lines.stream().filter(line -> line.matches("(?i)https?://\\S+")).count()
        > lines.size();
  }

  static void read(ParseContext context) {
    String text = context.text();
    SitemapEntries entries = new SitemapEntries(context, false);
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      number++;
      if (isSkipped(line)) {
        continue;
      }
      if (!lines.hasNext() && text.endsWith(line) && entries.isStartOfOrigin(line)) {
        throw StopParsing.invalid(
            "cut-off", number, "The file ends within a URL: upload it whole.");
      }
      if (line.contains("://")) {
        entries.add(line, null, number);
      } else {
        entries.reportBadUrl(line, number);
      }
    }
    entries.finish();
  }

  /** Its sitemaps may be on any host, since the site itself vouches for them. */
  static void readRobots(ParseContext context) {
    List<ListedUrl> sitemaps = new ArrayList<>();
    for (Iterator<String> lines = context.text().lines().iterator(); lines.hasNext(); ) {
      String[] field = Texts.before('#', lines.next()).split(":", 2);
      WebUrl url =
          field.length == 2 && field[0].strip().equalsIgnoreCase("sitemap") && !field[1].isBlank()
              ? WebUrl.find(context.resolve(field[1].strip()))
              : null;
      if (url != null) {
        sitemaps.add(new ListedUrl(url, null));
      }
    }
    SitemapEntries.listThoseThatMayHaveBranches(sitemaps, context);
  }

  private static boolean isSkipped(String line) {
    return line.isEmpty() || line.startsWith("#");
  }
}
