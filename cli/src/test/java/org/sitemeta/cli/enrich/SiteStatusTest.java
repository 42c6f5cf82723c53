package org.sitemeta.cli.enrich;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.index.domain.SourceOutcome;

class SiteStatusTest {
  private static final String LATER = "2030-01-01T00:00:00Z";

  private final ObjectNode status = JsonNodeFactory.instance.objectNode();

  @ParameterizedTest
  @CsvSource({"/contact, html, true", "/sitemap.xml, sitemap, false"})
  void aPageThatLostItsContentIsTriedAgainAndASitemapIsLeftToWait(
      String path, String format, boolean triedAgain) {
    source("/");
    unconfirmed(path).put("format", format);

    assertThat(SiteStatus.of("a.test", status).failedTransiently()).isEqualTo(triedAgain);
  }

  @ParameterizedTest
  @CsvSource({LATER + ", true", ", false"})
  void theWellKnownFilesTellWhetherAnUnconfirmedSiteIsKeptCurrent(String next, boolean kept) {
    unconfirmed("/");
    source("/smbmeta.xml").put("nextFetchAt", next);

    assertThat(SiteStatus.of("a.test", status).keptCurrent()).isEqualTo(kept);
  }

  @Test
  void anUnconfirmedSiteKeepsItsRefreshesWhereNoWellKnownFileIsRead() {
    unconfirmed("/");

    assertThat(SiteStatus.of("a.test", status).keptCurrent()).isTrue();
  }

  private ObjectNode source(String path) {
    return status.withArrayProperty("sources").addObject().put("url", "https://a.test" + path);
  }

  private ObjectNode unconfirmed(String path) {
    return source(path).put("message", SourceOutcome.UNCONFIRMED).put("nextFetchAt", LATER);
  }
}
