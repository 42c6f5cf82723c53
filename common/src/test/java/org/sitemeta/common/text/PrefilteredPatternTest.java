package org.sitemeta.common.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrefilteredPatternTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?iu)\\b(?:ab|abba|é)\\W{0,2}$",
        "(?m)^a+b|b(?! ?a)",
        "(?<!\\p{L})(?:a b a|☎)",
        "(?:^| )ba\\b",
        "b*$",
        "(?i)A\\p{L}+ b|ab{0,13}A|\\d+"
      })
  void itFindsWhatThePlainPatternFinds(String regex) {
    Pattern plain = WordPatterns.compile(regex);
    PrefilteredPattern filtered = PrefilteredPattern.compile(regex);
    Random random = new Random(1);
    for (int round = 0; round < 5_000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(12), 0, 10).forEach(i -> text.append("aabbA  \né☎".charAt(i)));
      int from = random.nextInt(text.length() + 1);
      Matcher expected = plain.matcher(text);
      Matcher found = filtered.find(text.toString(), from);
      assertThat(found == null ? null : found.start() + "-" + found.end())
          .as("%s from %d", text, from)
          .isEqualTo(expected.find(from) ? expected.start() + "-" + expected.end() : null);
      assertThat(filtered.matches(text.toString()))
          .as("%s", text)
          .isEqualTo(plain.matcher(text).matches());
      assertThat(filtered.matchAt(text.toString(), 0) != null)
          .as("%s", text)
          .isEqualTo(plain.matcher(text).lookingAt());
    }
  }
}
