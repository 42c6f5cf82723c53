package org.sitemeta.parser.input.tags;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.jsoup.parser.Parser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CharacterReferencesTest {

  private static final List<String> PIECES =
      List.of(
          "&",
          "&",
          "&",
          "&#",
          "&#x",
          ";",
          ";",
          "=",
          " ",
          "_",
          "amp",
          "copy",
          "notin",
          "nbsp",
          "euro",
          "8217",
          "39",
          "150",
          "0",
          "e9",
          "é",
          "٣",
          "NotEqualTilde");

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void itDecodesAsJsoupDoes(boolean inAttribute) {
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(7), 0, PIECES.size()).forEach(i -> text.append(PIECES.get(i)));
      assertThat(CharacterReferences.decode(text.toString(), inAttribute))
          .as(text.toString())
          .isEqualTo(Parser.unescapeEntities(text.toString(), inAttribute));
    }
  }
}
