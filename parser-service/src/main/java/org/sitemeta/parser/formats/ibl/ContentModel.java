package org.sitemeta.parser.formats.ibl;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the specification lets an element hold.
 *
 * @param once the children of which it may have one in a language
 * @param many those of which it may have any number
 * @param linkRels what its links may be to it
 */
record ContentModel(Set<String> once, Set<String> many, List<String> linkRels) {
  private static final Set<String> VALUED =
      Set.of(
          "generator",
          "interval",
          "rolespec",
          "category",
          "copyright",
          "date",
          "description",
          "link",
          "height",
          "size",
          "width",
          "rating",
          "tagline",
          "content",
          "label",
          "title",
          "guid",
          "summary");

  static final ContentModel LEAF = new ContentModel(Set.of(), Set.of(), List.of());

  private static final Map<String, ContentModel> HOLDERS =
      Map.of(
          "ibl",
          new ContentModel(
              Set.of("generator"), Set.of("interval", "role", "skipday", "skiptime"), List.of()),
          "channel",
          new ContentModel(
              Set.of("generator", "copyright", "description", "tagline", "title"),
              Set.of(
                  "interval",
                  "role",
                  "skipday",
                  "skiptime",
                  "category",
                  "date",
                  "link",
                  "media",
                  "rating",
                  "textinput"),
              List.of(
                  "refersto",
                  "referredfrom",
                  "self",
                  "full",
                  "alternative",
                  "home",
                  "respond",
                  "docs")),
          "item",
          new ContentModel(
              Set.of("content", "copyright", "guid", "summary", "title"),
              Set.of("category", "date", "link", "media", "role", "textinput"),
              List.of("refersto", "referredfrom", "self", "full", "alternative", "respond")),
          "media",
          new ContentModel(
              Set.of("copyright", "description", "height", "size", "width"),
              Set.of("link"),
              List.of("full", "alternative")),
          "role",
          new ContentModel(Set.of(), Set.of("rolespec"), List.of()),
          "skipday",
          new ContentModel(Set.of(), Set.of("skiptime"), List.of()),
          "textinput",
          new ContentModel(Set.of("content", "label"), Set.of("submit"), List.of()));

  static ContentModel of(IblElement part) {
    return HOLDERS.getOrDefault(part.name, LEAF);
  }

  /** Tells whether all the content is a value, so that elements in it are markup. */
  static boolean hasValue(IblElement part) {
    return VALUED.contains(part.name);
  }

  /** Tells the file, a channel of the file, and an item of such a channel. */
  static boolean holdsRoles(IblElement part) {
    return part.parent == null
        || (part.depth == 2 && part.is("channel"))
        || (part.depth == 3 && part.is("item") && part.parent.is("channel"));
  }
}
