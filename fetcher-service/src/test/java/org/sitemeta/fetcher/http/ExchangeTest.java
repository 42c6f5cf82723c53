package org.sitemeta.fetcher.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;
import static org.sitemeta.fetcher.FetcherFixture.source;

import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.schemas.Fetch;

class ExchangeTest {
  private static final String URL = "http://shop.test/a";

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @AfterEach
  void noMemoryIsLeftHeld() {
    assertThat(fixture.meters.get("sitemeta.fetch.memory").gauge().value()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK|Transfer-Encoding: chunked||2|bo|2|dy|0||",
        "HTTP/1.0 200 OK||body",
        "HTTP/1.1 200|Content-Length: 4||body",
        "HTTP/1.1 200 OK\nContent-Length: 4\n\nbody",
        "HTTP/1.1 200 OK|Content-Length: 4|Content-Length: 4||body",
        "HTTP/1.1 200 OK|Content-Length: 4||body and more|",
        "HTTP/1.1 103 Early Hints|Link: </s.css>||HTTP/1.1 200 OK|Content-Length: 4||body"
      })
  void everyWayToFrameABodyIsRead(String answer) {
    answerAndClose(answer);
    assertThat(FetcherFixture.text(fixture.get(URL))).isEqualTo("body");
  }

  @ParameterizedTest
  @CsvSource({
    "HTTP/1.1 200 OK|Content-Length: 10||body, failed cut-off",
    "HTTP/1.1 200 OK|Transfer-Encoding: chunked||4|body|, failed cut-off",
    "HTTP/1.1 404 No|Content-Length: 10||body, absent http-404",
    "HTTP/1.1 410 Gone||, absent http-410",
    "HTTP/1.1 403 No||, failed http-403",
    "HTTP/1.1 500 No||, failed http-500",
    "HTTP/1.1 206 Part|Content-Length: 4||body, failed http-206",
    "HTTP/1.1 304 Unasked||, failed http-304",
    "HTTP/1.1 204 Empty||, fetched",
    "SSH-2.0-server|, failed bad-response",
    "'', failed no-answer"
  })
  void anAnswerHasItsOutcome(String answer, String outcome) {
    answerAndClose(answer);
    assertThat(outcome(fixture.get(URL))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HTTP/1.1 200 OK|Server: ", "HTTP/1.1 200 OK|Content-Length: 99999||"})
  void aServerThatDripsItsHeadersOrItsBodyTimesOut(String start) {
    fixture
        .set("fetch.timeout", "1s")
        .raw(
            "shop.test",
            call -> {
              call.write(start.replace("|", "\r\n"));
              call.drip();
            });
    assertThat(outcome(fixture.get(URL))).isEqualTo("failed timeout");
  }

  @Test
  void aLargeBodyThatKeepsFlowingGetsMoreTime() {
    fixture
        .set("fetch.timeout", "1500ms")
        .raw(
            "shop.test",
            call -> {
              call.write("HTTP/1.1 200 OK\r\nContent-Length: 1000000\r\n\r\n");
              for (int i = 0; i < 10; i++) {
                call.write(new byte[100_000]);
                Thread.sleep(200);
              }
            });
    assertThat(FetcherFixture.text(fixture.get(URL))).hasSize(1_000_000);
  }

  @Test
  void butNoRightToFallSilent() {
    fixture
        .set("fetch.timeout", "1s")
        .set("fetch.min-rate", "1")
        .raw(
            "shop.test",
            call -> {
              call.write("HTTP/1.1 200 OK\r\n\r\n" + "a".repeat(100_000));
              call.hang();
            });
    assertThat(outcome(fixture.get(URL))).isEqualTo("failed timeout");
  }

  @ParameterizedTest
  @CsvSource({
    "1000, true, fetched",
    "1000, false, fetched",
    "1001, true, failed too-large",
    "1001, false, failed too-large"
  })
  void theLimitHoldsWithOrWithoutAContentLength(int size, boolean announced, String outcome) {
    fixture.set("max-document-size", "1000");
    answerAndClose(
        "HTTP/1.1 200 OK|"
            + (announced ? "Content-Length: " + size + "||" : "|")
            + "a".repeat(size));
    assertThat(outcome(fixture.get(URL))).isEqualTo(outcome);
  }

  @Test
  void aBodyThatNoMessageCanHoldIsTooLarge() {
    byte[] noise = new byte[3 << 20];
    new Random(1).nextBytes(noise);
    fixture.web.serve("shop.test/a", "application/octet-stream", noise);
    assertThat(outcome(fixture.get(URL))).isEqualTo("failed too-large");
  }

  @Test
  void aVisitUsesOneConnection() {
    RawServer server =
        fixture.raw(
            "shop.test", call -> call.answer(call.target().equals("/") ? 200 : 404, "", "text"));

    assertThat(
            fixture.fetch(
                source("shop.test/smbmeta.xml"),
                source("shop.test/site.idx"),
                source("shop.test/")))
        .extracting(Fetch::getResult)
        .containsExactly("fetched", "absent", "absent");
    assertThat(server.heads()).hasSize(4);
    assertThat(server.connections()).isOne();
  }

  @Test
  void aKeptConnectionThatTheServerDropsIsReplaced() {
    AtomicBoolean dropped = new AtomicBoolean();
    fixture.raw(
        "shop.test",
        call -> {
          if (dropped.getAndSet(true)) {
            call.answer(200, "", "body");
          } else {
            call.socket().close();
          }
        });
    assertThat(outcome(fixture.get(URL))).isEqualTo("fetched");
  }

  @Test
  void theUserAgentCarriesTheContactUrl() {
    fixture
        .set("fetch.user-agent", "shopbot/2")
        .set("fetch.contact-url", "https://us.test/bot")
        .get(URL);
    assertThat(fixture.web.requests())
        .extracting(request -> request.headers().getFirst("User-Agent"))
        .containsExactly("shopbot/2 (+https://us.test/bot)", "shopbot/2 (+https://us.test/bot)");
  }

  @Test
  void headersThatCouldNotBeStoredOrSentBackAreDropped() {
    answerAndClose("HTTP/1.1 200 OK|ETag: \"a\0b\"|Last-Modified: " + "x".repeat(5_000) + "||body");
    Fetch fetch = fixture.get(URL).getFetch();

    assertThat(fetch.getResult()).isEqualTo("fetched");
    assertThat(fetch.getEtag()).isNull();
    assertThat(fetch.getLastModified()).isNull();
  }

  private void answerAndClose(String answer) {
    fixture.raw(
        "shop.test",
        call -> {
          call.write(answer.replace("|", "\r\n"));
          call.socket().close();
        });
  }
}
