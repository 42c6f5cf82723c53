package org.sitemeta.common.service;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogLayoutTest {
  private static final String HOSTILE = "a\nERROR forged \u001b[2J \u009b \"b\"";

  @Test
  void aJsonEventIsOneLineWithItsDomainAndVisit() throws IOException {
    String line = layOut("json", HOSTILE, new IOException("broken"));

    JsonNode event = new ObjectMapper().readTree(line);
    assertThat(line).hasLineCount(1).doesNotContain("\u001b", "\u009b");
    assertThat(event.get("message").asText()).isEqualTo(HOSTILE);
    assertThat(event.get("domain").asText()).isEqualTo("shop.test");
    assertThat(event.get("visit").asText()).isEqualTo("7");
    assertThat(event.get("level").asText()).isEqualTo("WARN");
    assertThat(event.get("exception").asText()).startsWith("java.io.IOException: broken");
  }

  @Test
  void aSitesWordsCannotForgeALineOrSteerATerminal() {
    assertThat(layOut("text", HOSTILE, null))
        .hasLineCount(1)
        .doesNotContain("\u001b", "\u009b")
        .endsWith(" {domain=shop.test, visit=7}\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "No suitable driver for jdbc:postgresql://db/x?user=a&password=hunter2&ssl=true",
        "jdbc:postgresql://db/x?sslpassword=hunter2",
        "proxy http://me:p@hunter2@proxy.test:3128 refused",
        "Module required username=\"a\" password=\"my hunter2\";",
        "Module required clientSecret='my hunter2';",
        "Authorization: Bearer hunter2"
      })
  void credentialsAreHiddenInMessagesAndTraces(String words) {
    for (String format : new String[] {"text", "json"}) {
      assertThat(layOut(format, words, new IOException(new IOException(words))))
          .contains("***")
          .doesNotContain("hunter2");
    }
  }

  private static String layOut(String format, String message, Throwable fault) {
    var logger = new LoggerContext().getLogger("org.sitemeta.Example");
    var event = new LoggingEvent("", logger, Level.WARN, message, fault, null);
    event.setMDCPropertyMap(Map.of("domain", "shop.test", "visit", "7"));
    LogLayout layout = new LogLayout();
    layout.setFormat(format);
    return layout.doLayout(event);
  }
}
