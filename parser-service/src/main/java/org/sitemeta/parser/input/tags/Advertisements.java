package org.sitemeta.parser.input.tags;

import java.util.Set;
import org.sitemeta.parser.text.Words;

/** How pages mark an advertisement. What is inside one is not the site's own word. */
public final class Advertisements {
  /** What all the classes start with. */
  static final String PREFIX = "ad";

  private static final Set<String> CLASSES =
      Set.of(
          "adsbygoogle",
          "advertisement",
          "advert",
          "ad-slot",
          "ad-banner",
          "ad-container",
          "ad-unit");

  private Advertisements() {}

  public static boolean isMarked(String classes, String itemType) {
    if (classes.contains(PREFIX)) {
      for (String name : Words.of(classes)) {
        if (CLASSES.contains(name)) {
          return true;
        }
      }
    }
    return itemType.endsWith("/WPAdBlock");
  }
}
