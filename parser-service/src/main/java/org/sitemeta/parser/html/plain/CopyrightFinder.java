package org.sitemeta.parser.html.plain;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.names.LegalForms;
import org.sitemeta.common.text.WordPatterns;
import org.sitemeta.parser.text.Words;

/** The holder in a page's copyright line, without the year. */
final class CopyrightFinder {
  private static final List<String> MARKS =
      List.of("©", "Copyright", "COPYRIGHT", "copyright", "(c) ", "(C) ");
  private static final String YEARS =
      "(?:19|20)\\d\\d(?: ?[-–—,] ?(?:(?:19|20)?\\d\\d\\b|(?i:present)))*+";
  private static final Pattern NOTICE =
      WordPatterns.compile(
          "(?i)(?:©|Ⓒ|\\(c\\)|copyright(?:ed)?\\b)(?:[ .,:|·•–—-]|©|\\(c\\)|copyright\\b|"
              + YEARS
              + "|by\\b)*+");
  private static final Pattern RIGHTS_FIRST =
      WordPatterns.compile("(?i)all rights reserved\\b[ .,|–—-]*+(?:by )?");

  private static final Pattern END =
      WordPatterns.compile(
          "[|•·©/]| [-–—~] |\\b"
              + YEARS
              + "|(?i:,? (?:an?|part of|is|and/or|and its|or its|d/?b/?a)\\b(?=(?: [\\p{L}-]+){2})|\\b(?:all rights?|alle rechte|tous droits|todos los|tutti i"
              + "|privacy|terms|legal notice|site ?map|cookies?|powered by|web ?site|designed|accessibility|impressum)\\b)"
              + "|(?<=\\p{L}{3}|\\d)(?<!Bros|Mfg|Assoc|Prof|Mrs)(?<!(?i:\\bpty))\\.(?: |$)|(?<=(?i:inc|ltd|llc|corp|co)\\.) (?!(?i:ltd|inc|kg))|, \\d| \\(");

  private static final int MAX_LINES = 20;
  private static final Pattern BARE_WORD = Pattern.compile("(?i)copyright(?:ed)?\\W*");
  private static final Pattern WITH_YEAR = WordPatterns.compile(".*\\b20\\d\\d.*");
  private static final Pattern FIRST_YEARS = WordPatterns.compile("^" + YEARS);
  private static final Pattern STRAY = Pattern.compile("^[ ,.]+|[ ,:;–—-]+$");
  private static final Pattern FULL_STOP = Pattern.compile(" ?\\.$");
  private static final Pattern NO_NAME =
      WordPatterns.compile(
          "(?i)(?:policy|notice|information|statement|compliance|and|&|law|act)\\b.*|(?-i:[a-z]+ [a-z]+ [a-z ]+)");

  private CopyrightFinder() {}

  /** Returns the holder in the last notice that names one, which is the footer's. */
  static @Nullable String holder(PlainPage page) {
    Set<Integer> offsets = new TreeSet<>(Comparator.reverseOrder());
    for (String mark : MARKS) {
      page.index.occurrences(mark, MAX_LINES).forEach(at -> offsets.add(page.layout.lineStart(at)));
    }
    String elsewhere = null;
    for (int start : offsets) {
      String holder =
          holder(page.text.substring(start, page.layout.lineEnd(page.layout.lineEnd(start))));
      if (holder != null && page.zones.in(page.layout.elementAt(start), Zone.FOOTER)) {
        return holder;
      }
      elsewhere = elsewhere == null ? holder : elsewhere;
    }
    return elsewhere;
  }

  private static @Nullable String holder(String line) {
    Matcher notice = NOTICE.matcher(line);
    while (notice.find()) {
      // The bare word is also the text of a link to a page of terms.
      if (BARE_WORD.matcher(notice.group()).matches() && !WITH_YEAR.matcher(line).matches()) {
        continue;
      }
      String after =
          upToEnd(
              RIGHTS_FIRST
                  .matcher(line.substring(notice.end()))
                  .replaceFirst(found -> found.start() == 0 ? "" : "|"));
      String before = line.substring(0, notice.start());
      String holder =
          isName(after)
              ? after
              : upToEnd(
                  FIRST_YEARS
                      .matcher(before.substring(before.lastIndexOf('|') + 1))
                      .replaceFirst(""));
      if (isName(holder)) {
        return holder;
      }
    }
    return null;
  }

  private static String upToEnd(String text) {
    Matcher end = END.matcher(text);
    String name =
        STRAY.matcher((end.find() ? text.substring(0, end.start()) : text)).replaceAll("");
    return LegalForms.ends(name) ? name : FULL_STOP.matcher(name).replaceFirst("");
  }

  private static boolean isName(String text) {
    return text.length() > 1
        && Words.of(text).size() <= 8
        && text.codePoints().anyMatch(Character::isLetter)
        && !NO_NAME.matcher(text).matches();
  }
}
