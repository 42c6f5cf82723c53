package org.sitemeta.system.queries;

import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Invented words of syllables, which have plurals and share their starts as real ones do. */
final class Words {
  private static final String CONSONANTS = "bcdfghjklmnpqrstvwxz";
  private static final String VOWELS = "aeiou";
  private static final double[] SHARES = Corpus.zipf(50_000);

  private Words() {}

  /** Returns a word by its frequency: the first is a tenth of all text. */
  static String word(int rank) {
    return syllables(rank * 7_919L, 3) + "k";
  }

  /** Returns a word that is drawn as those of the text are. */
  static String any(SplittableRandom random) {
    return word(Corpus.draw(SHARES, random));
  }

  /** Returns words with spaces between them. One in five is a plural. */
  static String text(SplittableRandom random, int count) {
    var text = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      text.add(any(random) + (random.nextInt(5) == 0 ? "s" : ""));
    }
    return text.toString();
  }

  /** Returns a word that no other number has, as most sites have one in their name. */
  static String unique(int number) {
    return syllables(number * 104_729L, 4);
  }

  private static String syllables(long number, int count) {
    var word = new StringBuilder();
    for (long rest = number; word.length() < 2 * count; rest /= 100) {
      word.append(CONSONANTS.charAt((int) (rest % 20)))
          .append(VOWELS.charAt((int) (rest / 20 % 5)));
    }
    return word.toString();
  }
}
