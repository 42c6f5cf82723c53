package org.sitemeta.index.pages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.testing.LoopbackWeb;

/** What a real browser sends for another site's page, to an index that has no token. */
class OtherSitesIT {
  private static Browser browser;
  private static StoredIndex index;

  @BeforeAll
  static void start() {
    browser = Browser.shared();
    index = StoredIndex.empty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/submit", "/v1/submissions"})
  void itsFormCannotSubmit(String route) {
    click(
        "<form method=post action=%s><button id=go name=list value=a.test>go</button></form>"
            .formatted(index.uri(route)));
    browser.awaitText("body", "Another site's page may not use this server.");
  }

  @Test
  void itsLinkCanBeFollowed() {
    click("<a id=go href=%s>go</a>".formatted(index.uri("/records")));
    browser.awaitText("#total", "0 records");
  }

  @Test
  void itsOwnNameLeadsNowhereOnLoopback() {
    browser.driver.get("http://other.test:" + index.uri("/").getPort() + "/v1/adjuncts");
    assertThat(browser.find("body").getText()).contains("The Host header names another server.");
  }

  private static void click(String html) {
    try (LoopbackWeb web = new LoopbackWeb().serve("other.test/", "text/html", html)) {
      browser.driver.get("http://other.test:" + web.port() + "/");
      browser.find("#go").click();
    }
  }
}
