package org.sitemeta.common.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeywordsTest {

  @Test
  void itFindsTheGroupsThatASearchForEachWordFinds() {
    List<List<String>> groups =
        List.of(List.of("abab", "c-a"), List.of("ba"), List.of(), List.of("aabc", "bcc", "cab"));
    Keywords keywords = new Keywords(groups);
    Random random = new Random(1);
    for (int round = 0; round < 5_000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(9), 0, 8).forEach(i -> text.append("abcABC-é".charAt(i)));
      String lower = text.toString().toLowerCase(Locale.ROOT);
      int expected = 0;
      for (int group = 0; group < groups.size(); group++) {
        expected |= groups.get(group).stream().anyMatch(lower::contains) ? 1 << group : 0;
      }
      byte[] bytes = ("ab" + text + "ab").getBytes(UTF_8);
      assertThat(keywords.groupsIn(bytes, 2, bytes.length - 2)).as(lower).isEqualTo(expected);
    }
  }
}
