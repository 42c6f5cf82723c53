package org.sitemeta.parser.input.tags;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Words;

/**
 * What one pass over a page's tags finds: all that needs no tree, and whether anything does.
 * Templates and advertisements are passed over. A value that the page lacks is the empty string.
 */
public final class PageOutline {
  private static final int MAX_KEPT = 200_000;

  private static final long A = TagScanner.name("a");
  private static final long AREA = TagScanner.name("area");
  private static final long LINK = TagScanner.name("link");
  private static final long BASE = TagScanner.name("base");
  private static final long META = TagScanner.name("meta");
  private static final long HTML = TagScanner.name("html");
  private static final long SVG = TagScanner.name("svg");
  private static final long TEMPLATE = TagScanner.name("template");
  private static final long CLASS = TagScanner.name("class");
  private static final long CONTENT = TagScanner.name("content");
  private static final long HREF = TagScanner.name("href");
  private static final long ITEMSCOPE = TagScanner.name("itemscope");
  private static final long ITEMREF = TagScanner.name("itemref");
  private static final long ITEMTYPE = TagScanner.name("itemtype");
  private static final long LANG = TagScanner.name("lang");
  private static final long XML_LANG = TagScanner.name("xml:lang");
  private static final long NAME = TagScanner.name("name");
  private static final long PROPERTY = TagScanner.name("property");
  private static final long REL = TagScanner.name("rel");
  private static final long TYPE = TagScanner.name("type");
  private static final long TYPEOF = TagScanner.name("typeof");

  private static final TagSet RDFA_CONTEXT = new TagSet("vocab about resource rev");
  private static final List<String> CARDS = List.of("vcard", "h-card");
  static final byte[][] CARD_CLASSES = ascii(CARDS.stream());
  private static final byte[][] CLASS_PREFIXES =
      ascii(Stream.concat(Stream.of(Advertisements.PREFIX), CARDS.stream()));

  /** A JSON-LD block, and the offset of its text in the page's bytes. */
  public record Script(String text, int offset) {}

  /** A meta element, with its property and name together in lower case. */
  public record Meta(String names, String content) {}

  /** Takes each link as the part of the page from its start tag to its end. */
  public interface Links {
    void found(TagScanner page, int from, int until);
  }

  /** Follows the pass over the tags, so that it needs none of its own. */
  public interface TagListener {
    void tag(TagScanner tags);

    /** Called after the last tag. */
    void end(TagScanner tags);
  }

  private final TagScanner tags;
  private final TreeRegions regions;
  private final @Nullable Links links;
  private final List<Script> scripts = new ArrayList<>();
  private final List<Script> nextJsScripts = new ArrayList<>();
  private final List<Meta> metas = new ArrayList<>();
  private final Set<String> properties = new HashSet<>();
  private String base = "";
  private String canonical = "";
  private String title = "";
  private String language = "";
  private boolean hasItems;
  private boolean hasItemref;
  private boolean hasTypeof;
  private boolean hasRdfaContext;
  private boolean hasCards;
  private boolean needsTree;
  private boolean inSvg;
  private boolean inLink;
  private int linkStart;

  /** After one element without an end, another search for one would make the pass quadratic. */
  private boolean balanced = true;

  /** Reads a page, and hands over its links if there is a taker. */
  public PageOutline(byte[] utf8, @Nullable Links links) {
    this(utf8, links, null);
  }

  public PageOutline(byte[] utf8, @Nullable Links links, @Nullable TagListener listener) {
    this.tags = new TagScanner(utf8);
    this.regions = new TreeRegions(tags);
    this.links = links;
    while (tags.next()) {
      long name = tags.name();
      if (name == A || name == -A) {
        endLink();
      }
      needsTree = false;
      boolean foreign = name >= 0 && (noteAttributes() || name == TEMPLATE);
      if (!foreign || !skip()) {
        regions.step(needsTree);
        noteElement(name);
        if (listener != null) {
          listener.tag(tags);
        }
      }
    }
    endLink();
    if (listener != null) {
      listener.end(tags);
    }
  }

  public List<Script> scripts() {
    return scripts;
  }

  /** The scripts in which Next.js hands JSON-LD to its runtime. */
  public List<Script> nextJsScripts() {
    return nextJsScripts;
  }

  public List<Meta> metas() {
    return metas;
  }

  /** The values of all {@code property} attributes. */
  public Set<String> properties() {
    return properties;
  }

  public String base() {
    return base;
  }

  public String canonical() {
    return canonical;
  }

  public String title() {
    return title;
  }

  public String language() {
    return language;
  }

  public boolean hasItems() {
    return hasItems;
  }

  public boolean hasItemref() {
    return hasItemref;
  }

  public boolean hasTypeof() {
    return hasTypeof;
  }

  /** Whether an element sets an RDFa vocabulary or subject. */
  public boolean hasRdfaContext() {
    return hasRdfaContext;
  }

  public boolean hasCards() {
    return hasCards;
  }

  /** The parts of the page that hold all its items and cards; none where only the whole will do. */
  public List<String> regions() {
    return regions.texts();
  }

  /** Passes over the element, or leaves it to the tree if its end is not certain. */
  private boolean skip() {
    if (balanced && (tags.name() == TEMPLATE || TreeRegions.isContainer(tags.name()))) {
      balanced = tags.skipElement();
      if (balanced) {
        return true;
      }
    }
    regions.needWholePage();
    return false;
  }

  /** Returns whether they mark an advertisement. */
  private boolean noteAttributes() {
    boolean advertisement = false;
    for (int i = 0; i < tags.attributes(); i++) {
      long key = tags.key(i);
      if (key == CLASS && tags.hasWordStarting(i, CLASS_PREFIXES)) {
        boolean card = !Collections.disjoint(CARDS, Words.of(tags.value(i)));
        hasCards |= card;
        needsTree |= card;
        advertisement |= Advertisements.isMarked(tags.value(i), "");
      } else if (key == ITEMTYPE) {
        advertisement |= Advertisements.isMarked("", tags.value(i));
      } else if (key == PROPERTY) {
        properties.add(tags.value(i));
        checkSize();
      } else if (key == ITEMSCOPE) {
        hasItems = true;
        needsTree = true;
      } else if (key == ITEMREF) {
        hasItemref = true;
        regions.needWholePage();
      }
      hasTypeof |= key == TYPEOF;
      hasRdfaContext |= RDFA_CONTEXT.has(key);
    }
    return advertisement;
  }

  private void noteElement(long name) {
    if (name == A) {
      inLink = true;
      linkStart = tags.start();
    } else if (name == LINK || name == AREA) {
      if (links != null) {
        links.found(tags, tags.start(), tags.contentStart());
      }
      if (canonical.isEmpty() && tags.attribute(REL).equalsIgnoreCase("canonical")) {
        canonical = tags.attribute(HREF);
      }
    } else if (name == TagScanner.SCRIPT && lower(tags.attribute(TYPE)).contains("ld+json")) {
      scripts.add(new Script(tags.content(), tags.contentStart()));
      checkSize();
    } else if (name == TagScanner.SCRIPT && isNextJsPush() && tags.content().contains("ld+json")) {
      nextJsScripts.add(new Script(tags.content(), tags.contentStart()));
    } else if (name == META) {
      String names = lower(tags.attribute(PROPERTY) + " " + tags.attribute(NAME));
      metas.add(new Meta(names, tags.attribute(CONTENT)));
      checkSize();
    } else if (name == SVG || name == -SVG) {
      inSvg = name == SVG;
    } else if (name == TagScanner.TITLE && title.isEmpty() && !inSvg) {
      title = Words.normalizeSpace(CharacterReferences.decode(tags.content(), false));
    } else if (name == BASE && base.isEmpty()) {
      base = tags.attribute(HREF);
    } else if (name == HTML && language.isEmpty()) {
      language = tags.attribute(tags.attribute(LANG).isEmpty() ? XML_LANG : LANG);
    }
  }

  private boolean isNextJsPush() {
    return tags.contentStartsWith("self.__next_") || tags.contentStartsWith("(self.__next_");
  }

  private void endLink() {
    if (inLink && links != null) {
      links.found(tags, linkStart, tags.start());
    }
    inLink = false;
  }

  private void checkSize() {
    if (scripts.size() + metas.size() + properties.size() > MAX_KEPT) {
      throw StopParsing.invalid(
          "too-complex", 0, "The page has more than " + MAX_KEPT + " elements with data.");
    }
  }

  private static byte[][] ascii(Stream<String> words) {
    return words.map(word -> word.getBytes(US_ASCII)).toArray(byte[][]::new);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
