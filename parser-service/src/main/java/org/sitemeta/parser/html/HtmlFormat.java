package org.sitemeta.parser.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.discovery.Discovery;
import org.sitemeta.parser.format.Draft;
import org.sitemeta.parser.format.Format;
import org.sitemeta.parser.format.Opening;
import org.sitemeta.parser.format.Options;
import org.sitemeta.parser.format.Reading;
import org.sitemeta.parser.format.Stop;
import org.sitemeta.parser.markup.Entity;
import org.sitemeta.parser.markup.Page;
import org.sitemeta.parser.markup.Statements;
import org.sitemeta.parser.schemaorg.Summary;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Statement;

/**
 * A page, with every syntax in it and the links of a home page. Most pages hold nothing, so each
 * step is taken only on a sign that it can find something: decoding, reading tags, building a tree.
 */
public final class HtmlFormat implements Format {
  private final Map<Formats, Scan> scans = new ConcurrentHashMap<>();

  @Override
  public String name() {
    return "html";
  }

  @Override
  public boolean recognizes(Opening opening) {
    return opening.isHtml();
  }

  @Override
  public boolean isOn(Formats formats) {
    return formats.needHomePage();
  }

  @Override
  public void read(Reading reading) {
    Options options = reading.options();
    List<Syntax> syntaxes = syntaxes(options.formats());
    Scan.Found found =
        scans.computeIfAbsent(options.formats(), HtmlFormat::scan).find(reading.bytes());
    // Without a syntax to read, the site's other pages would be fetched for nothing.
    int pages = syntaxes.isEmpty() ? 0 : options.pagesPerSite();
    boolean links =
        reading.input().role().equals(Roles.HOME) && (found != Scan.Found.NOTHING || pages > 0);
    boolean data = found == Scan.Found.DATA && !syntaxes.isEmpty();
    String html = links || data ? reading.text() : "";
    if (links) {
      for (SourceLink link : Discovery.links(html, reading.finalUrl(), options.formats(), pages)) {
        reading.link(link.getUrl(), link.getRole(), false);
      }
    }
    if (data) {
      Page page = new Page(html, reading);
      syntaxes.forEach(syntax -> read(syntax, page, reading));
    }
    if (!reading.hasAdjuncts()) {
      throw Stop.absent("no-structured-data", "The page has no structured data that can be read.");
    }
  }

  private static void read(Syntax syntax, Page page, Reading reading) {
    List<Entity> all = syntax.read(page);
    Set<Entity> topLevel = new HashSet<>(all);
    List<Entity> entities = new ArrayList<>();
    List<List<Statement>> statements = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Entity entity : all) {
      List<Statement> said = Statements.of(entity, topLevel, page);
      // A block that header and footer both print is still the only one of its type.
      if (all.size() == 1 || seen.add(Statements.digest(said))) {
        entities.add(entity);
        statements.add(said);
      }
    }
    List<String> identities = Identities.of(entities);
    for (int i = 0; i < entities.size(); i++) {
      Draft draft = Summary.of(syntax.forSummary(entities.get(i), page), syntax.format, page);
      statements.get(i).forEach(draft::statement);
      reading.add(draft.identity(identities.get(i)));
    }
  }

  private static List<Syntax> syntaxes(Formats formats) {
    return Arrays.stream(Syntax.values()).filter(syntax -> formats.has(syntax.format)).toList();
  }

  /** These two are also found inside ordinary words: "anatomy", "visible". */
  private static Sign linkSign(String word) {
    return word.equals("atom") || word.equals("ibl")
        ? new Sign(word, Sign.Setting.WORD_START)
        : Sign.anywhere(word);
  }

  private static Scan scan(Formats formats) {
    return new Scan(
        Discovery.WORDS.stream().map(HtmlFormat::linkSign).toList(),
        syntaxes(formats).stream().flatMap(syntax -> syntax.signs().stream()).toList());
  }
}
