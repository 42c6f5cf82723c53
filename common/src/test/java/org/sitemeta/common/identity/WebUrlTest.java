package org.sitemeta.common.identity;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebUrlTest {
  @ParameterizedTest
  @CsvSource({
    "HTTP://Shop.TEST, http://shop.test/, shop.test/",
    "https://www.shop.test:443/a?b#c, https://www.shop.test/a?b, shop.test/a?b",
    "http://shop.test:8080?, http://shop.test:8080/, shop.test:8080/",
    "http://shop.test/a/./b/../c, http://shop.test/a/c, shop.test/a/c",
    "http://shop.test/é b?%e9%, http://shop.test/%C3%A9%20b?%E9%25, shop.test/%C3%A9%20b?%E9%25",
    "http://me:word@shop.test/, http://shop.test/, shop.test/",
    "http://shop.test\\@other.test/, http://shop.test/@other.test/, shop.test/@other.test/",
    "https://shop.test., https://shop.test/, shop.test/",
    "http://shop.test/a_1/b-2.html, http://shop.test/a_1/b-2.html, shop.test/a_1/b-2.html",
    "http://www.co.uk/, http://www.co.uk/, www.co.uk/",
    "http://[2001:DB8::1]:81/, http://[2001:db8::1]:81/, [2001:db8::1]:81/"
  })
  void aUrlHasOneSpellingAndASourceKeyWithoutSchemeOrWww(String text, String url, String key) {
    assertThat(WebUrl.parse(text)).hasToString(url).isEqualTo(WebUrl.parse(url));
    assertThat(WebUrl.parse(text).sourceKey()).isEqualTo(key);
  }

  @Test
  void nothingInAUrlCanEndARequestLine() {
    assertThat(WebUrl.parse("http://shop.test/a\r\nb: c\0d").resource())
        .isEqualTo("/a%0D%0Ab:%20c%00d");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shop.test",
        "ftp://shop.test/",
        "http://",
        "http://shop..test/",
        "http://-shop.test/",
        "http://shop.test:0/",
        "http://shop.test:x/",
        "http://[zz]/"
      })
  void anythingElseIsNoWebUrl(String text) {
    assertThat(WebUrl.find(text)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "g, http://a.test/b/c/g",
    "../../../g, http://a.test/g",
    "./, http://a.test/b/c/",
    ".., http://a.test/b/",
    "/g/../h, http://a.test/h",
    "?y, http://a.test/b/c/d?y",
    "#s, http://a.test/b/c/d?q#s",
    "g?y/../x, http://a.test/b/c/g?y/../x",
    "//g.test, http://g.test",
    "mailto:desk@a.test, mailto:desk@a.test"
  })
  void aReferenceResolvesAgainstItsBase(String reference, String url) {
    assertThat(Urls.resolve("http://a.test/b/c/d?q", reference)).isEqualTo(url);
  }
}
