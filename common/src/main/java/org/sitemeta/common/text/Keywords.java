package org.sitemeta.common.text;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;

/**
 * Finds any of many ASCII words, in any case, in one pass over UTF-8 bytes (Aho-Corasick).
 * Thread-safe.
 */
public final class Keywords {

  /** The column of each byte. All those that are in no word share column 0. */
  private final int[] columns = new int[256];

  private final int width;

  /** A row for each state, which is known by where its row starts. */
  private final int[] next;

  /** At the start of each row, a bit for each group with a word that ends there. */
  private final int[] found;

  /** Takes up to 32 groups of words in lower case. */
  public Keywords(List<List<String>> groups) {
    int letters = 0;
    int used = 1;
    for (List<String> group : groups) {
      for (char c : String.join("", group).toCharArray()) {
        letters++;
        if (columns[c] == 0) {
          columns[c] = used;
          columns[Character.toUpperCase(c)] = used++;
        }
      }
    }
    width = used;
    next = new int[(letters + 1) * width];
    found = new int[next.length];
    Arrays.fill(next, -1);
    addWords(groups);
    addFallbacks();
  }

  /** Returns a bit for each group that has a word in the bytes, the lowest for the first group. */
  public int groupsIn(byte[] utf8, int from, int until) {
    int groups = 0;
    int state = 0;
    for (int i = from; i < until; i++) {
      state = next[state + columns[utf8[i] & 0xff]];
      groups |= found[state];
    }
    return groups;
  }

  private void addWords(List<List<String>> groups) {
    int last = 0;
    for (int group = 0; group < groups.size(); group++) {
      for (String word : groups.get(group)) {
        int state = 0;
        for (int i = 0; i < word.length(); i++) {
          int cell = state + columns[word.charAt(i)];
          if (next[cell] < 0) {
            last += width;
            next[cell] = last;
          }
          state = next[cell];
        }
        found[state] |= 1 << group;
      }
    }
  }

  /** Where no word goes on, a state does as the state of its longest suffix does. */
  private void addFallbacks() {
    record Pending(int state, int suffix) {}
    Queue<Pending> queue = new ArrayDeque<>(List.of(new Pending(0, 0)));
    while (!queue.isEmpty()) {
      Pending each = queue.remove();
      found[each.state] |= found[each.suffix];
      for (int column = 0; column < width; column++) {
        int fallback = each.state == 0 ? 0 : next[each.suffix + column];
        if (next[each.state + column] < 0) {
          next[each.state + column] = fallback;
        } else {
          queue.add(new Pending(next[each.state + column], fallback));
        }
      }
    }
  }
}
