package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Splits text into normalized words. Scripts that are written without spaces are split into
 * overlapping pairs of characters, which needs no dictionary and finds a word wherever it stands.
 *
 * <p>Lucene's tokenizers follow Unicode's word boundaries, which keep {@code shop.example} and
 * {@code 3.5} whole. Their parts would no longer be found, so only the stems are Lucene's.
 */
public final class Tokenizer {
  /** Titles of this many words and more are not told apart by the index. */
  public static final int LONG_TITLE = 12;

  private static final CharClass[] ASCII =
      IntStream.range(0, 0x80)
          .mapToObj(c -> Character.isLetterOrDigit(c) ? CharClass.SPACED : CharClass.SEPARATOR)
          .toArray(CharClass[]::new);

  private static final Pattern NO_WORD_OR_APOSTROPHE = Pattern.compile("[^\\p{L}\\p{M}\\p{Nd}']+");

  private Tokenizer() {}

  /** Takes each word, as a stretch of characters. */
  @FunctionalInterface
  interface Sink {
    void word(char[] text, int from, int until);
  }

  /** Returns the distinct words that an adjunct must hold to match the query. */
  public static List<String> ofQuery(String query) {
    return ofQueryWithRepeats(query).stream().distinct().toList();
  }

  /** Returns the words of a query in the order in which they were typed. */
  public static List<String> ofQueryWithRepeats(String query) {
    var words = new ArrayList<String>();
    tokenize(
        query,
        Purpose.QUERY,
        (text, from, until) -> words.add(new String(text, from, until - from)));
    return List.copyOf(words);
  }

  /** Returns the normalized text without the spaces and signs that separate its words. */
  public static String withoutSeparators(String text) {
    var letters = new StringBuilder(text.length());
    TextNormalizer.prose(text)
        .codePoints()
        .filter(c -> classOf(c) != CharClass.SEPARATOR)
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }

  /** Returns for the parts of "joe's" the word "joes", and so for all words with apostrophes. */
  public static Map<String, Set<String>> joinedAtApostrophes(String query) {
    Map<String, Set<String>> joined = new TreeMap<>();
    for (String run : NO_WORD_OR_APOSTROPHE.split(TextNormalizer.prose(query), -1)) {
      List<String> parts = run.contains("'") ? ofQueryWithRepeats(run) : List.of();
      String whole = run.replace("'", "");
      if (parts.size() > 1 && ofQuery(whole).size() == 1) {
        parts.forEach(part -> joined.computeIfAbsent(part, unused -> new TreeSet<>()).add(whole));
      }
    }
    return joined;
  }

  /** Gives every word under which the text is to be found, with repeats. */
  static void ofText(String text, Sink sink) {
    tokenize(text, Purpose.INDEX, sink);
  }

  /** Tells whether the character at a position is of a script that is split into pairs. */
  static boolean isUnspaced(char[] text, int at) {
    return classOf(Character.codePointAt(text, at)) == CharClass.UNSPACED;
  }

  private enum Purpose {
    INDEX,
    QUERY
  }

  private enum CharClass {
    SEPARATOR,
    SPACED,
    UNSPACED
  }

  private static void tokenize(String original, Purpose purpose, Sink sink) {
    char[] text = TextNormalizer.prose(original).toCharArray();
    int lastWord = 0;
    int lastWordEnd = -2;
    int start = 0;
    while (start < text.length) {
      CharClass charClass = classOf(Character.codePointAt(text, start));
      int end = endOfRun(text, start, charClass);
      if (charClass == CharClass.UNSPACED) {
        emitBigrams(text, start, end, purpose, sink);
      } else if (charClass == CharClass.SPACED) {
        sink.word(text, start, end);
        if (purpose == Purpose.INDEX && lastWordEnd == start - 1 && text[start - 1] == '\'') {
          // "Joe's" is also found as "joes".
          String joined = new String(text, lastWord, end - lastWord).replace("'", "");
          sink.word(joined.toCharArray(), 0, joined.length());
        }
        lastWord = start;
        lastWordEnd = end;
      }
      start = end;
    }
  }

  private static int endOfRun(char[] text, int start, CharClass charClass) {
    int end = start;
    while (end < text.length) {
      int c = text[end] < 0x80 ? text[end] : Character.codePointAt(text, end);
      if (classOf(c) != charClass) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  private static void emitBigrams(char[] text, int start, int end, Purpose purpose, Sink sink) {
    for (int at = start; at < end; ) {
      int next = after(text, at);
      if (purpose == Purpose.INDEX || (at == start && next == end)) {
        sink.word(text, at, next);
      }
      if (next < end) {
        sink.word(text, at, after(text, next));
      }
      at = next;
    }
  }

  private static int after(char[] text, int at) {
    return at + Character.charCount(Character.codePointAt(text, at));
  }

  private static CharClass classOf(int c) {
    return c < 0x80 ? ASCII[c] : classBeyondAscii(c);
  }

  private static CharClass classBeyondAscii(int c) {
    int type = Character.getType(c);
    boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    if (!mark && !Character.isLetterOrDigit(c) && !Character.isIdeographic(c)) {
      return CharClass.SEPARATOR;
    }
    return switch (Character.UnicodeScript.of(c)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL, BOPOMOFO, THAI, LAO, KHMER, MYANMAR ->
          CharClass.UNSPACED;
      // Both kana share the long-vowel sign, so Unicode gives it to no script.
      default -> c == 'ー' ? CharClass.UNSPACED : CharClass.SPACED;
    };
  }
}
