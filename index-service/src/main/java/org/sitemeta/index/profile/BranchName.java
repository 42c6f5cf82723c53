package org.sitemeta.index.profile;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms.Field;
import org.sitemeta.common.text.WordPatterns;
import org.sitemeta.schemas.Place;

/** Reads a branch's name from the heading or the title of its own page. */
final class BranchName {
  private static final int MAX_WORDS = 10;

  /** What heads any page with an address, and names no branch. */
  private static final Pattern COMMON_HEADING =
      WordPatterns.compile(
          "(?iu).*\\b(?:contact\\w*|kontakt\\w*|contatt\\w+|in touch|find us|visit us|about us|über uns|impressum|directions|anfahrt"
              + "|privacy|datenschutz\\w*|terms|mentions légales|(?:store|shop|branch) (?:details|finder|locator|information))\\b.*"
              + "|opening (?:hours|times)|öffnungszeiten|horaires|our (?:stores?|shops?|locations?)");

  private BranchName() {}

  /** Returns null unless the page is about the place with that node, and calls it something. */
  static @Nullable String of(SourceView view, String node, Place place) {
    for (Candidate heading : view.shown(Field.HEADING, node)) {
      List<String> parts = NameText.segments(heading.value());
      List<String> names = parts.stream().filter(part -> isName(view, part, place)).toList();
      if (!names.isEmpty()) {
        // A title lists the site's name and its sections too, and a heading is the name itself.
        boolean whole =
            heading.method().equals("text")
                && parts.size() > 1
                && parts.stream().noneMatch(part -> COMMON_HEADING.matcher(part).matches());
        return whole ? heading.value() : names.get(0);
      }
    }
    return null;
  }

  private static boolean isName(SourceView view, String text, Place place) {
    List<String> words = NameText.words(text);
    String town = place.getLocality();
    boolean namesTown = town != null && words.containsAll(NameText.words(town));
    return words.size() <= MAX_WORDS
        && view.brand().likeness(text) < Brand.SAME
        && !COMMON_HEADING.matcher(text).matches()
        && (namesTown || view.source().isDocument());
  }
}
