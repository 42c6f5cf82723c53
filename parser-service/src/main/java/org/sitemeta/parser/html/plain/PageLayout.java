package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Mojibake;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.input.tags.CharacterReferences;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.input.tags.TagSet;
import org.sitemeta.parser.text.Words;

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

  private static final TagSet INLINE =
      new TagSet(
          "a abbr b bdi big cite em font i img ins label mark nobr s small span strong sub sup time u wbr");
  private static final TagSet VOID =
      new TagSet("area base br col embed hr img input link meta param source track wbr");
  private static final TagSet UNSEEN = new TagSet("select svg datalist");
  private static final TagSet NOT_NESTED = new TagSet("a li p td tr dd dt option");

  private static final List<String> META_NAMES = List.of("name", "property", "http-equiv");
  private static final int MAX_TEXT = 1 << 20;
  private static final int MAX_KEPT = 30_000;
  private static final int MAX_DEPTH = 150;

  private final LineBuffer builder = new LineBuffer();
  private final List<PageElement> open = new ArrayList<>();
  private final List<PageElement> links = new ArrayList<>();
  private final List<PageElement> images = new ArrayList<>();
  private final List<PageElement> frames = new ArrayList<>();
  private final List<PageElement> headLinks = new ArrayList<>();
  private final List<PageElement> metas = new ArrayList<>();

  /** The element that holds each run of text, and where each run starts. */
  private final List<PageElement> holders = new ArrayList<>();

  private int[] holderOffsets = new int[256];
  private @Nullable Map<String, String> metaContents;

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
    if (!INLINE.has(element)) {
      builder.breakLine();
    } else if (element == A || (adjacent && name > 0)) {
      // Style sheets set neighbouring spans and links apart.
      builder.space();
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
    builder.breakLine();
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
    int found = Arrays.binarySearch(holderOffsets, 0, holders.size(), offset);
    int index = found >= 0 ? found : -found - 2;
    return index < 0 ? null : holders.get(index);
  }

  /** Tells whether the text there is the first after a tag. */
  boolean startsRun(int offset) {
    return Arrays.binarySearch(holderOffsets, 0, holders.size(), offset) >= 0;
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

  /**
   * The content of the first meta element with that lower-case name or property, or the empty
   * string.
   */
  String meta(String name) {
    if (metaContents == null) {
      metaContents = new HashMap<>();
      for (PageElement meta : metas) {
        String content = meta.attribute("content");
        for (String key : content.isEmpty() ? List.<String>of() : META_NAMES) {
          metaContents.putIfAbsent(meta.lowerCase(key), content);
        }
      }
    }
    return Words.normalizeSpace(metaContents.getOrDefault(name, ""));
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
    if (parent != null && parent.name == name && NOT_NESTED.has(name)) {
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
    if (VOID.has(name) || tags.closesItself() || open.size() >= MAX_DEPTH) {
      element.textEnd = element.textStart;
      element.imageEnd = images.size();
    } else {
      open.add(element);
      unseen += UNSEEN.has(name) ? 1 : 0;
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
      unseen -= UNSEEN.has(element.name) ? 1 : 0;
    }
  }

  /** Adds the text before the tag, and returns whether there is any. */
  private boolean append(TagScanner tags) {
    int from = tags.unbrokenTextStart();
    if (from >= tags.start() || unseen > 0 || builder.length() >= maxText) {
      return false;
    }
    int offset = builder.length();
    if (from < 0
        || tags.start() - from > MAX_TEXT
        || !builder.appendPlain(tags.utf8(), from, tags.start())) {
      String raw = tags.textSinceTag();
      if (raw.isEmpty()) {
        return false;
      }
      String run =
          Truncation.truncate(raw.charAt(0) < ' ' ? " " + raw.stripLeading() : raw, MAX_TEXT);
      builder.append(Mojibake.repair(CharacterReferences.decode(run, false)));
    }
    if (builder.hasWordAfter(offset) && !open.isEmpty() && holders.size() < MAX_KEPT) {
      if (holders.size() == holderOffsets.length) {
        holderOffsets = Arrays.copyOf(holderOffsets, 4 * holders.size());
      }
      holderOffsets[holders.size()] = offset;
      holders.add(open.get(open.size() - 1));
    }
    return true;
  }
}
