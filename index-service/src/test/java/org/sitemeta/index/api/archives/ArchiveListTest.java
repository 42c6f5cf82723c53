package org.sitemeta.index.api.archives;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.schemas.Archive;

class ArchiveListTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeff# two\r\nhttp://a.test/1.warc\r\n\r\n  https://a.test/2.warc?key=A%2Fb ",
        "[\"http://a.test/1.warc\", {\"url\": \"https://a.test/2.warc?key=A%2Fb\"}]",
        "{\"url\": \"http://a.test/1.warc\"}\n{\"url\": \"https://a.test/2.warc?key=A%2Fb\"}"
      })
  void linesAndJsonGiveTheSameArchives(String body) {
    assertThat(read(body))
        .containsExactly(
            new Archive("http://a.test/1.warc", true, false, List.of()),
            new Archive("https://a.test/2.warc?key=A%2Fb", true, false, List.of()));
  }

  @Test
  void anObjectsOwnOptionsOutrankTheQuerys() {
    String body =
        """
        {"url": "http://a.test/1.warc", "refresh": false, "homePages": true,
         "domains": ["WWW.Shop.test"]}""";

    assertThat(read(body))
        .containsExactly(new Archive("http://a.test/1.warc", false, true, List.of("shop.test")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                          | names no archive
          crawl.warc.gz                               | Line 1: an archive is named by one http
          ftp://a.test/1.warc                         | Line 1: an archive is named by one http
          http://me:secret@a.test/1.warc              | a URL with a user name
          ["http://a.test/1", 5]                      | Archive 2:
          {"url": "http://a.test/1", "refersh": true} | not refersh
          {"url": "http://a.test/1", "refresh": "no"} | refresh is true or false
          {"url": "http://a.test/1", "domains": [""]} | the target is empty
          {"url":                                     | not JSON
          """)
  void aWrongEntryIsNamedWithItsCause(String body, String words) {
    assertThatThrownBy(() -> read(body))
        .isInstanceOf(InvalidMessageException.class)
        .hasMessageContaining(words);
  }

  private static List<Archive> read(String body) {
    return new ArchiveList(true, false).read(body.getBytes(UTF_8));
  }
}
