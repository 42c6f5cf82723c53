package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.sitemeta.parser.values.hours.HoursText;
import org.sitemeta.schemas.Hours;

/** Finds the runs of lines that may be opening hours, and has {@link HoursText} read them. */
final class HoursFinder {
  /** The hours of one run of lines, and where it starts in the page's text. */
  record Block(List<Hours> hours, int offset) {}

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)\\d(?:[:.h][0-5]\\d| ?(?:[ap]\\.?m\\b|uhr|uur|h\\b)| ?(?:[–—-]|to|bis) ?\\d\\d?\\b(?![.-]\\d{3}))");
  private static final int MAX_LINE = 200;
  private static final int MAX_LABEL = 45;
  private static final int MAX_BLOCKS = 120;
  private static final int MAX_LINES = 30;

  private HoursFinder() {}

  /** Takes the number of the section at an offset. No block runs from one into another. */
  static List<Block> find(PlainPage page, IntUnaryOperator sectionAt) {
    String text = page.text;
    int[] ends = page.index.lineEnds();
    int lines = ends.length;
    IntUnaryOperator start = index -> index == 0 ? 0 : ends[index - 1] + 1;
    IntFunction<String> line = index -> text.substring(start.applyAsInt(index), ends[index]);
    List<Block> blocks = new ArrayList<>();
    int tried = 0;
    int done = -1;
    for (int digit : page.index.numbers()) {
      int first = -Arrays.binarySearch(ends, digit) - 1;
      if (first <= done || tried == MAX_BLOCKS) {
        continue;
      }
      done = first;
      if (!hasTime(line.apply(first))) {
        continue;
      }
      // Days, and "closed", stand on lines of their own between the times.
      int last = first;
      int section = sectionAt.applyAsInt(ends[first]);
      for (int next = first + 1; next < Math.min(lines, first + MAX_LINES); next++) {
        if (sectionAt.applyAsInt(ends[next]) != section) {
          break;
        }
        String following = line.apply(next);

        if (hasTime(following)) {
          last = next;
        } else if (following.length() > MAX_LABEL
            || (next - last > 1
                && HoursText.days(line.apply(next - 1), page.language) == null
                && HoursText.days(following, page.language) == null)) {
          break;
        }
      }
      // Closing days follow the last times, as "Closed Sunday" or as "Sunday" above "Closed".
      for (int next = last + 1;
          next < Math.min(lines, first + MAX_LINES)
              && next - last <= 2
              && sectionAt.applyAsInt(ends[next]) == section
              && ends[next] - ends[last] <= MAX_LABEL + 1;
          next++) {
        if (HoursText.isWeeklyClosure(text.substring(ends[last] + 1, ends[next]), page.language)) {
          last = next;
        }
      }
      int from = first;
      while (from > 0
          && sectionAt.applyAsInt(ends[from - 1]) == section
          && line.apply(from - 1).length() <= MAX_LABEL
          && (first - from < 2
              || (first - from < 8 && HoursText.days(line.apply(from), page.language) != null))) {
        from--;
      }
      tried++;
      List<Hours> hours =
          HoursText.read(text.substring(start.applyAsInt(from), ends[last]), page.language);
      if (!hours.isEmpty() && !page.isAboutOthers(start.applyAsInt(first))) {
        blocks.add(new Block(hours, start.applyAsInt(first)));
      }
      done = last;
    }
    return blocks;
  }

  private static boolean hasTime(String line) {
    for (int i = 0; i < line.length() && line.length() <= MAX_LINE; i++) {
      if (Character.isDigit(line.charAt(i))) {
        return TIME.matcher(line).find(i);
      }
    }
    return false;
  }
}
