package org.sitemeta.common.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {
  @ParameterizedTest
  @CsvSource({
    "WWW.Shop.test, shop.test, true",
    "http://shop.test/, shop.test, true",
    "//blog.shop.test, blog.shop.test, true",
    "shop.test:8080, shop.test:8080, true",
    "shop.test/feed.xml, shop.test/feed.xml, false",
    "https://www.shop.test/?page=2, shop.test/?page=2, false"
  })
  void aTargetIsASiteOrADocumentUnderItsDomain(String text, String key, boolean site) {
    Target target = Target.parse(text);

    assertThat(target.domain()).isEqualTo("shop.test");
    assertThat(target.key()).isEqualTo(key);
    assertThat(target.isSite()).isEqualTo(site);
    assertThat(Target.parse(target.toString()).key()).isEqualTo(key);
  }

  @ParameterizedTest
  @CsvSource({
    "' ', empty",
    "desk@shop.test, e-mail",
    "http://me@shop.test/, user name",
    "ftp://shop.test/, only http",
    "co.uk, public suffix",
    "http://10.0.0.1/, IP address"
  })
  void aRefusalSaysWhy(String text, String reason) {
    assertThatThrownBy(() -> Target.parse(text))
        .isInstanceOf(BadTargetException.class)
        .hasMessageContaining(reason);
  }
}
