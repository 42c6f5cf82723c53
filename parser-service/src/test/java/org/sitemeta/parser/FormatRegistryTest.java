package org.sitemeta.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.settings.Formats;

class FormatRegistryTest {

  @Test
  void theIndexKnowsEveryNameThatTheParserDoes() {
    List<String> names =
        FormatRegistry.FORMATS.stream().flatMap(format -> format.settingNames().stream()).toList();

    assertThatNoException().isThrownBy(() -> new Formats(names).requireKnown());
    assertThat(names).containsAll(Formats.ALL.enabled());
  }
}
