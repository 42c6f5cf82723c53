package org.sitemeta.parser.html.markup;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.input.tags.PrunedPage;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.values.dates.Dates;

/**
 * A page while its readers work on it. References and nested properties can make a small page say a
 * vast amount, so all readers draw on one budget.
 */
public final class Page {
  private static final long LEAST_BUDGET = 8L << 20;
  private static final long MOST_BUDGET = 128L << 20;
  private static final int BUDGET_PER_BYTE = 64;
  private static final int MOST_VALUE_WARNINGS = 1000;

  /** With the objects around it, a unit of the budget takes about so many bytes of the heap. */
  private static final int MEMORY_PER_UNIT = 4;

  /** A value is copied several times over before the budget is charged for it. */
  private static final int MEMORY_PER_CHARACTER = 10;

  private final ParseContext context;
  private final PageOutline outline;
  private final LineNumbers lines;
  private final String base;
  private final Map<String, String> names = new HashMap<>();
  private final Set<String> warned = new HashSet<>();
  private long budget;
  private @Nullable Document document;
  private @Nullable RootElements marks;
  private @Nullable Map<String, Element> byId;

  public Page(PageOutline outline, ParseContext context) {
    this.context = context;
    this.outline = outline;
    lines = new LineNumbers(context.utf8());
    budget = Math.min(MOST_BUDGET, LEAST_BUDGET + (long) BUDGET_PER_BYTE * context.utf8().length);
    long characters =
        outline.scripts().stream().mapToLong(script -> script.text().length()).sum()
            + outline.metas().stream().mapToLong(meta -> meta.content().length()).sum();
    context.heap().allocating(MEMORY_PER_CHARACTER * characters);
    String declared = context.resolve(outline.base());
    base = Vocabulary.isWeb(declared) ? declared : context.finalUrl();
  }

  public PageOutline outline() {
    return outline;
  }

  /**
   * The tree, built at the first call. It costs more than all else: ask the outline first.
   *
   * @throws StopParsing if it would be too large
   */
  public Document document() {
    if (document == null) {
      document = DomParser.parse(context.text(), context.heap());
    }
    return document;
  }

  /** The items and cards, in trees of no more of the page than they need. */
  public RootElements marks() {
    if (marks == null) {
      List<String> regions = outline.regions();
      marks =
          RootElements.of(
              regions.isEmpty()
                  ? List.of(treeOfAllMarks())
                  : regions.stream()
                      .map(region -> DomParser.parse(region, context.heap()))
                      .toList());
    }
    return marks;
  }

  /** A reference may lead to any element, and RDFa builds the whole tree anyway. */
  private Document treeOfAllMarks() {
    return outline.hasItemref() || outline.hasTypeof()
        ? document()
        : DomParser.parse(PrunedPage.of(context.utf8()), context.heap());
  }

  /** Where the page was served. */
  public String url() {
    return SessionParameters.strip(context.finalUrl());
  }

  /** What relative references count from. */
  public String base() {
    return base;
  }

  public String resolve(String reference) {
    return resolve(base, reference);
  }

  /** The reference made absolute, and without nonces. */
  public String resolve(String from, String reference) {
    String url = Urls.resolve(from, reference);
    spend(url.length());
    return SessionParameters.strip(url);
  }

  /** What a reader sees of the element. */
  public String text(Element element) {
    return VisibleText.of(element, this);
  }

  /** The first element with the ID, or null. */
  public @Nullable Element elementById(String id) {
    if (byId == null) {
      Map<String, Element> index = new HashMap<>();
      document().stream().forEach(element -> index.putIfAbsent(element.id(), element));
      byId = index;
    }
    return byId.get(id);
  }

  public int maxDepth() {
    return context.limits().nesting();
  }

  /**
   * Draws on the budget. A unit is about one character copied or one byte kept.
   *
   * @throws StopParsing when it is used up
   */
  public void spend(long units) {
    context.heap().allocating(MEMORY_PER_UNIT * units);
    budget -= units;
    if (budget < 0) {
      throw tooComplex("The page's references and nested properties repeat too much of it.");
    }
  }

  /** The line on which the text first stands in the page; 0 if it is not found as it is. */
  public int lineOf(String text) {
    return lines.of(text);
  }

  public int lineOf(PageOutline.Script script) {
    return lines.at(script.offset());
  }

  /** Reads a date. No text gives null, and unreadable text gives null with a warning. */
  public @Nullable Instant date(@Nullable String text) {
    Instant date = text == null ? null : Dates.parse(text);
    return text == null || date != null ? date : context.date(text, lineOf(text));
  }

  public void warn(String code, String message, int line) {
    context.warn(code, line, message);
  }

  /** Warns at the line of a value, once however many entities have it. */
  public void warnAbout(String value, String code, String message) {
    if (warned.size() < MOST_VALUE_WARNINGS && warned.add(message)) {
      warn(code, message, lineOf(value));
    }
  }

  public void error(String code, String message, int line) {
    context.error(code, line, message);
  }

  /** What {@link Entity#values} calls a predicate. */
  String name(String predicate) {
    return names.computeIfAbsent(
        predicate, iri -> Vocabulary.localName(iri).replace("-", "").toLowerCase(Locale.ROOT));
  }

  static StopParsing tooComplex(String message) {
    return StopParsing.invalid("too-complex", 0, message);
  }
}
