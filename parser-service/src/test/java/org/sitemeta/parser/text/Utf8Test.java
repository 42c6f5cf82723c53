package org.sitemeta.parser.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class Utf8Test {
  private static final int[] EDGES = {0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2};

  @Test
  void validityAgreesWithTheJdkAtEveryEdgeAndPlace() {
    for (int leadByte = 0x7f; leadByte <= 0xff; leadByte++) {
      for (int rest = 0; rest < 512; rest++) {
        int[] sequence = {leadByte, EDGES[rest & 7], EDGES[(rest >> 3) & 7], EDGES[rest >> 6]};
        int start = (leadByte + rest) % 13;
        byte[] bytes = new byte[start + 1 + (rest * 7 + leadByte) % 11];
        for (int i = 0; i < sequence.length && start + i < bytes.length; i++) {
          bytes[start + i] = (byte) sequence[i];
        }

        assertThat(Utf8.isValid(bytes))
            .isEqualTo(Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8)));
      }
    }
  }

  @Test
  void encodingAgreesWithTheJdkAtEveryPlace() {
    for (String piece : List.of("a", "?", "é", "\u0080ÿ", "é a é", "€", "é😀", "\ud83d")) {
      for (int before = 0; before < 80; before++) {
        for (int after : new int[] {0, 1, 7, 8, 70}) {
          String text = "x".repeat(before) + piece + "y".repeat(after);

          assertThat(Utf8.encode(text)).isEqualTo(text.getBytes(UTF_8));
        }
      }
    }
  }
}
