package org.sitemeta.index.terms;

import com.ibm.icu.text.Normalizer2;
import java.util.Locale;

/** The forms in which texts are compared. Stored terms depend on them. */
public final class TextNormalizer {
  private static final Normalizer2 CASELESS = Normalizer2.getNFKCCasefoldInstance();
  private static final Normalizer2 DECOMPOSED = Normalizer2.getNFDInstance();
  private static final Normalizer2 COMPOSED = Normalizer2.getNFCInstance();

  private TextNormalizer() {}

  /** Returns a name without regard to case, width, or the amount of white space. */
  public static String label(String text) {
    return oneLine(isAscii(text) ? text.toLowerCase(Locale.ROOT) : CASELESS.normalize(text));
  }

  /** Returns the text trimmed, with one space for each run of white space or controls. */
  static String oneLine(String text) {
    if (isOneLine(text)) {
      return text;
    }
    var line = new StringBuilder(text.length());
    boolean gap = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= ' ') {
        gap = !line.isEmpty();
      } else {
        if (gap) {
          line.append(' ');
        }
        line.append(c);
        gap = false;
      }
    }
    return line.toString();
  }

  /** Returns running text without regard to case, width or accents. */
  static String prose(String text) {
    if (isAscii(text)) {
      return text.toLowerCase(Locale.ROOT);
    }
    // Normalization would spell these signs in letters, and so join them to the word before.
    String spaced = text.replace('™', ' ').replace('℠', ' ').replace('\u200b', ' ');
    String decomposed = DECOMPOSED.normalize(CASELESS.normalize(spaced));
    var plain = new StringBuilder(decomposed.length());
    for (int i = 0; i < decomposed.length(); i++) {
      char c = decomposed.charAt(i);
      switch (c) {
        case 'æ' -> plain.append("ae");
        case 'œ' -> plain.append("oe");
        case 'þ' -> plain.append("th");
        case 'ø' -> plain.append('o');
        case 'ł' -> plain.append('l');
        case 'đ', 'ð' -> plain.append('d');
        case 'ħ' -> plain.append('h');
        case 'ı' -> plain.append('i');
        case '’', 'ʼ' -> plain.append('\'');
        default -> {
          if (!isAccent(c)) {
            plain.append(c);
          }
        }
      }
    }
    return COMPOSED.normalize(plain);
  }

  /**
   * Tells the marks that writers leave out at will: those of Latin, Greek, Cyrillic, Hebrew and
   * Arabic. The marks of later blocks, such as Indic vowels and kana voicing, spell another word.
   */
  private static boolean isAccent(char c) {
    return c >= 0x300 && c < 0x700 && Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static boolean isOneLine(String text) {
    char last = ' ';
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || (c == ' ' && last == ' ')) {
        return false;
      }
      last = c;
    }
    return last != ' ';
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }
}
