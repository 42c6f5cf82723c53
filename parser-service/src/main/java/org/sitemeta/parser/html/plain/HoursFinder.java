package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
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

  static List<Block> find(PlainPage page) {
    String text = page.text;
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      starts.add(end + 1);
    }
    int lines = starts.size() - 1;
    IntFunction<String> line =
        index -> text.substring(starts.get(index), starts.get(index + 1) - 1);
    List<Block> blocks = new ArrayList<>();
    int tried = 0;
    for (int first = 0; first < lines && tried < MAX_BLOCKS; first++) {
      if (!hasTime(line.apply(first))) {
        continue;
      }
      // Days, and "closed", stand on lines of their own between the times.
      int last = first;
      for (int next = first + 1; next < Math.min(lines, first + MAX_LINES); next++) {
        String following = line.apply(next);
        boolean afterDay = HoursText.days(line.apply(next - 1), page.language) != null;
        if (hasTime(following)) {
          last = next;
        } else if (following.length() > MAX_LABEL
            || (next - last > 1 && !afterDay && HoursText.days(following, page.language) == null)) {
          break;
        }
      }
      int from = first;
      while (from > 0
          && line.apply(from - 1).length() <= MAX_LABEL
          && (first - from < 2
              || (first - from < 8 && HoursText.days(line.apply(from), page.language) != null))) {
        from--;
      }
      tried++;
      List<Hours> hours =
          HoursText.read(text.substring(starts.get(from), starts.get(last + 1) - 1), page.language);
      if (!hours.isEmpty() && !page.isAboutOthers(starts.get(first))) {
        blocks.add(new Block(hours, starts.get(first)));
      }
      first = last;
    }
    return blocks;
  }

  private static boolean hasTime(String line) {
    return line.length() <= MAX_LINE
        && line.chars().anyMatch(c -> c >= '0' && c <= '9')
        && TIME.matcher(line).find();
  }
}
