package org.sitemeta.fetcher.visit;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.sitemeta.fetcher.FetcherFixture;
import org.slf4j.LoggerFactory;

class ReportingTest {
  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @Test
  void resultsAreCountedByReasonAndEachRequestIsTimed() {
    fixture.web.status("shop.test/a", 403).serve("shop.test/b", "text/plain", "b");
    fixture.fetch(FetcherFixture.source("shop.test/a"), FetcherFixture.source("shop.test/b"));

    assertThat(
            fixture
                .meters
                .counter("sitemeta.fetch.results", "result", "failed", "reason", "http-403")
                .count())
        .isOne();
    assertThat(fixture.meters.get("sitemeta.fetch.latency").timer().count()).isEqualTo(3);
  }

  @Test
  void aResultsLogLineCarriesItsDomainAndVisit() {
    List<Map<String, String>> contexts = new CopyOnWriteArrayList<>();
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent line) {
            contexts.add(line.getMDCPropertyMap());
          }
        };
    Logger log = (Logger) LoggerFactory.getLogger(Fetcher.class);
    appender.start();
    log.addAppender(appender);
    log.setLevel(Level.DEBUG);
    try {
      fixture.get("shop.test/a");
    } finally {
      log.setLevel(null);
      log.detachAppender(appender);
    }
    assertThat(contexts).containsExactly(Map.of("domain", "shop.test", "visit", "7"));
  }
}
