package org.sitemeta.fetcher.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.identity.WebUrl;

class CookieJarTest {
  private static final WebUrl FROM = WebUrl.parse("http://www.shop.co.uk/dir/a?b=/c/d");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a=1                                       | http://www.shop.co.uk/dir/b | a=1
          a=1                                       | http://www.shop.co.uk/dirty |
          a=1; Path=/                               | https://www.shop.co.uk/     | a=1
          a=1; Path=/                               | http://shop.co.uk/          |
          a=1; Path=/; Domain=.Shop.co.uk           | http://shop.co.uk/          | a=1
          a=1; Path=/; Domain=co.uk                 | http://other.co.uk/         |
          a=1; Path=/; Domain=other.test            | http://other.test/          |
          a=1; Secure                               | http://www.shop.co.uk/dir   |
          a=1; Secure                               | https://www.shop.co.uk/dir  | a=1
          a="x y"; Max-Age=60                       | http://www.shop.co.uk/dir   | a="x y"
          a=1; Max-Age=0                            | http://www.shop.co.uk/dir   |
          a=1; Expires=Thu, 01 Jan 1970 00:00:01 GMT| http://www.shop.co.uk/dir   |
          ;;=                                       | http://www.shop.co.uk/dir   |
          """)
  void aCookieGoesOnlyWhereABrowserWouldSendIt(String header, String url, String expected) {
    assertThat(CookieJar.EMPTY.with(FROM, List.of(header)).header(WebUrl.parse(url)))
        .isEqualTo(expected);
  }

  @Test
  void aLaterCookieReplacesOneOfItsNameAndNoneCanAddAHeader() {
    CookieJar jar = CookieJar.EMPTY.with(FROM, List.of("a=1", "b=2", "a=3", "c=4\r\nX-Other: 1"));
    assertThat(jar.header(FROM)).isEqualTo("b=2; a=3");
  }

  @Test
  void theHeaderIsBounded() {
    List<String> many =
        IntStream.range(0, 500).mapToObj(i -> "c" + i + "=" + "v".repeat(99)).toList();
    assertThat(CookieJar.EMPTY.with(FROM, many).header(FROM)).hasSizeBetween(7_000, 8_000);
  }
}
