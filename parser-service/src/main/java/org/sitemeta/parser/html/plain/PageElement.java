package org.sitemeta.parser.html.plain;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Keywords;
import org.sitemeta.parser.input.tags.TagScanner;

/** An element with its place in the page's text. Its attributes are read only when asked for. */
final class PageElement {
  private static final long HREF = TagScanner.name("href");
  private static final long CLASS = TagScanner.name("class");
  private static final long ID = TagScanner.name("id");

  final @Nullable PageElement parent;
  final long name;
  final int textStart;
  final int firstImage;
  int textEnd = Integer.MAX_VALUE;
  int imageEnd = Integer.MAX_VALUE;

  /** A bit for each zone that it is in, once {@link Zones} has worked them out. */
  int zones = -1;

  private final TagScanner page;
  private final int tagStart;
  private final int tagEnd;
  private final String href;
  private @Nullable TagScanner tag;

  /** Makes the element whose start tag the scanner stands on. */
  PageElement(TagScanner page, @Nullable PageElement parent, int textStart, int firstImage) {
    this.page = page;
    this.parent = parent;
    this.textStart = textStart;
    this.firstImage = firstImage;
    name = page.name();
    tagStart = page.start();
    tagEnd = page.contentStart();
    href = name == PageLayout.A ? page.attribute(HREF) : "";
  }

  /** Returns the attribute's value, or the empty string. */
  String attribute(String key) {
    return tag().attribute(key);
  }

  boolean hasAttribute(long key) {
    return tag().hasAttribute(key);
  }

  /** Tells whether the start tag holds one of the words. */
  boolean mentions(Keywords words) {
    return page.mentions(words, tagStart, tagEnd);
  }

  /** Returns the groups that have a word in its classes or its ID. */
  int keywordsInClasses(Keywords words) {
    return tag().keywordsInAttribute(CLASS, words) | tag().keywordsInAttribute(ID, words);
  }

  /** Returns the attribute {@code href}. Most links are asked for nothing else. */
  String href() {
    return href;
  }

  String lowerCase(String key) {
    return attribute(key).toLowerCase(Locale.ROOT);
  }

  /** Its classes and ID, in lower case. */
  String classes() {
    return lowerCase("class") + " " + lowerCase("id");
  }

  /** Returns this element or the nearest one around it with that name, or null. */
  @Nullable PageElement closest(long tag) {
    PageElement element = this;
    while (element != null && element.name != tag) {
      element = element.parent;
    }
    return element;
  }

  private TagScanner tag() {
    if (tag == null) {
      tag = page.part(tagStart, tagEnd);
      tag.next();
    }
    return tag;
  }
}
