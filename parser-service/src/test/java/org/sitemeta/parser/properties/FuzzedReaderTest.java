package org.sitemeta.parser.properties;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzedReaderTest {
  @ParameterizedTest
  @EnumSource
  void aReaderWithstandsItsSeedsCutOffAnywhere(FuzzedReader reader) {
    for (String seed : reader.seeds) {
      byte[] bytes = seed.getBytes(UTF_8);
      for (int length = bytes.length; length >= 0; length -= 1 + bytes.length / 100) {
        byte[] start = Arrays.copyOf(bytes, length);
        assertThatNoException().as(new String(start, UTF_8)).isThrownBy(() -> reader.check(start));
      }
    }
  }
}
