package org.sitemeta.parser.html.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Mojibake;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.input.tags.Words;

/**
 * The text of a page in lines, with its links, images and the elements around them. It follows the
 * pass over the tags and builds no tree: an element is kept only while something in it is.
 */
public final class PageLayout implements PageOutline.TagListener {
  static final long A = TagScanner.name("a");
  static final long IMG = TagScanner.name("img");
  static final long SVG = TagScanner.name("svg");
  static final long NOSCRIPT = TagScanner.name("noscript");

  private static final long IFRAME = TagScanner.name("iframe");
  private static final long INPUT = TagScanner.name("input");
  private static final long LINK = TagScanner.name("link");
  private static final long META = TagScanner.name("meta");
  private static final long SCRIPT = TagScanner.name("script");
  private static final long I = TagScanner.name("i");
  private static final long CLASS = TagScanner.name("class");
  private static final long TYPE = TagScanner.name("type");

  private static final long[] INLINE =
      names(
          "a abbr b bdi big cite em font i img ins label mark nobr s small span strong sub sup time u wbr");
  private static final long[] VOID =
      names("area base br col embed hr img input link meta param source track wbr");
  private static final long[] UNSEEN = names("select svg datalist");
  private static final long[] NOT_NESTED = names("a li p td tr dd dt option");

  private static final int MAX_TEXT = 1 << 20;
  private static final int MAX_KEPT = 30_000;
  private static final int MAX_DEPTH = 150;

  private final StringBuilder builder = new StringBuilder();
  private final List<PageElement> open = new ArrayList<>();
  private final List<PageElement> links = new ArrayList<>();
  private final List<PageElement> images = new ArrayList<>();
  private final List<PageElement> frames = new ArrayList<>();
  private final List<PageElement> headLinks = new ArrayList<>();
  private final List<PageElement> metas = new ArrayList<>();

  /** By where a run of text starts, the element that holds it. */
  private final TreeMap<Integer, PageElement> holders = new TreeMap<>();

  private final int maxText;
  private String text = "";
  private int unseen;
  private boolean afterEndTag;
  private boolean hasPassword;
  private boolean hasScript;

  private PageLayout(int maxText) {
    this.maxText = maxText;
  }

  /** Returns a layout for all that the format {@code html} reads. */
  public static PageLayout whole() {
    return new PageLayout(MAX_TEXT);
  }

  /** Returns a layout that ends where a page has more text than any wall. */
  public static PageLayout forWalls() {
    return new PageLayout(PageStates.MAX_WALL_TEXT + 1);
  }

  @Override
  public void tag(TagScanner tags) {
    if (maxText < MAX_TEXT && builder.length() >= maxText) {
      return;
    }
    boolean adjacent = !append(tags) && afterEndTag;
    long name = tags.name();
    long element = Math.abs(name);
    if (!has(INLINE, element)) {
      breakLine();
    } else if (element == A || (adjacent && name > 0)) {
      // Style sheets set neighbouring spans and links apart.
      space();
    }
    afterEndTag = name < 0;
    if (name < 0) {
      close(element);
    } else if (name > 0) {
      open(tags, name);
    }
  }

  @Override
  public void end(TagScanner tags) {
    append(tags);
    breakLine();
    closeFrom(0);
    text = builder.toString();
  }

  /** What a reader sees, with {@code \n} after each line and single spaces between words. */
  String text() {
    return text;
  }

  /** The element's text on one line, or the empty string if it has more than a label would. */
  String label(PageElement element) {
    int end = Math.min(element.textEnd, text.length());
    return end - element.textStart > 200
        ? ""
        : text.substring(element.textStart, end).replace('\n', ' ').strip();
  }

  int lineStart(int offset) {
    int start = offset;
    while (start > 0 && offset - start < 300 && text.charAt(start - 1) != '\n') {
      start--;
    }
    return start;
  }

  /** Returns where the line ends, or where a stretch of it does that is long enough to judge it. */
  int lineEnd(int offset) {
    int end = offset;
    while (end < text.length() && end - offset < 300 && text.charAt(end) != '\n') {
      end++;
    }
    return end;
  }

  @Nullable PageElement elementAt(int offset) {
    Map.Entry<Integer, PageElement> holder = holders.floorEntry(offset);
    return holder == null ? null : holder.getValue();
  }

  List<PageElement> links() {
    return links;
  }

  /** The elements {@code img} and {@code svg}. */
  List<PageElement> images() {
    return images;
  }

  List<PageElement> frames() {
    return frames;
  }

  /** The elements {@code link}. */
  List<PageElement> headLinks() {
    return headLinks;
  }

  List<PageElement> metas() {
    return metas;
  }

  /** The content of the first meta element with that name or property, or the empty string. */
  String meta(String name) {
    for (PageElement meta : metas) {
      boolean named =
          meta.attribute("name").equalsIgnoreCase(name)
              || meta.attribute("property").equalsIgnoreCase(name)
              || meta.attribute("http-equiv").equalsIgnoreCase(name);
      if (named && !meta.attribute("content").isEmpty()) {
        return Words.normalizeSpace(meta.attribute("content"));
      }
    }
    return "";
  }

  boolean hasPassword() {
    return hasPassword;
  }

  boolean hasScript() {
    return hasScript;
  }

  private void open(TagScanner tags, long name) {
    hasScript |= name == SCRIPT;
    if ((name == I || name == SVG) && tags.attribute(CLASS).contains("-fax")) {
      // An icon stands in for the label.
      builder.append("Fax ");
    }
    hasPassword |= name == INPUT && tags.attribute(TYPE).equalsIgnoreCase("password");
    PageElement parent = open.isEmpty() ? null : open.get(open.size() - 1);
    if (parent != null && parent.name == name && has(NOT_NESTED, name)) {
      closeFrom(open.size() - 1);
      parent = parent.parent;
    }
    PageElement element = new PageElement(tags, parent, builder.length(), images.size());
    List<PageElement> kept =
        name == A
            ? links
            : name == IMG || name == SVG
                ? images
                : name == META ? metas : name == LINK ? headLinks : name == IFRAME ? frames : null;
    if (kept != null && kept.size() < (kept == links ? MAX_KEPT : MAX_KEPT / 20)) {
      kept.add(element);
    }
    if (has(VOID, name) || tags.closesItself() || open.size() >= MAX_DEPTH) {
      element.textEnd = element.textStart;
      element.imageEnd = images.size();
    } else {
      open.add(element);
      unseen += has(UNSEEN, name) ? 1 : 0;
    }
  }

  private void close(long name) {
    for (int i = open.size() - 1; i >= 0; i--) {
      if (open.get(i).name == name) {
        closeFrom(i);
        return;
      }
    }
  }

  private void closeFrom(int index) {
    while (open.size() > index) {
      PageElement element = open.remove(open.size() - 1);
      element.textEnd = builder.length();
      element.imageEnd = images.size();
      unseen -= has(UNSEEN, element.name) ? 1 : 0;
    }
  }

  /** Adds the text before the tag, and returns whether there is any. */
  private boolean append(TagScanner tags) {
    String raw = tags.textSinceTag();
    if (raw.isEmpty() || unseen > 0 || builder.length() >= maxText) {
      return false;
    }
    if (raw.isBlank()) {
      space();
      return true;
    }
    if (!open.isEmpty() && holders.size() < MAX_KEPT) {
      holders.put(builder.length(), open.get(open.size() - 1));
    }
    String run =
        Truncation.truncate(raw.charAt(0) < ' ' ? " " + raw.stripLeading() : raw, MAX_TEXT);
    if (isPlain(run)) {
      builder.append(run.charAt(0) == ' ' && last() <= ' ' ? run.substring(1) : run);
      return true;
    }
    run = Mojibake.repair(run.indexOf('&') < 0 ? run : Parser.unescapeEntities(run, false));
    for (int i = 0; i < run.length(); i++) {
      char c = run.charAt(i);
      if (c <= ' ' || (c >= 0xa0 && Character.isSpaceChar(c))) {
        space();
      } else if (c < 0xa0 || Character.getType(c) != Character.FORMAT) {
        builder.append(c);
      }
    }
    return true;
  }

  /** Most text is ASCII with single spaces and no references, and is copied as it is. */
  private static boolean isPlain(String run) {
    byte before = 0;
    for (byte b : run.getBytes(UTF_8)) {
      if (b < ' ' || b == '&' || (b == ' ' && before == ' ')) {
        return false;
      }
      before = b;
    }
    return true;
  }

  private void space() {
    if (last() > ' ') {
      builder.append(' ');
    }
  }

  private void breakLine() {
    if (last() == ' ') {
      builder.setCharAt(builder.length() - 1, '\n');
    } else if (last() != '\n') {
      builder.append('\n');
    }
  }

  private char last() {
    return builder.isEmpty() ? '\n' : builder.charAt(builder.length() - 1);
  }

  private static boolean has(long[] names, long name) {
    return Arrays.binarySearch(names, name) >= 0;
  }

  private static long[] names(String names) {
    return Words.of(names).stream().mapToLong(TagScanner::name).sorted().toArray();
  }
}
