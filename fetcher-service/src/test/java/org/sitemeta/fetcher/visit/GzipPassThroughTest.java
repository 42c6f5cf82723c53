package org.sitemeta.fetcher.visit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.content.BodyHash;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.VisitSource;

class GzipPassThroughTest {
  private static final String PAGE =
      IntStream.range(0, 10_000).mapToObj(n -> "<p>" + n).collect(Collectors.joining());
  private static final String HASH = BodyHash.of(PAGE.getBytes(UTF_8), null);

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @ParameterizedTest
  @CsvSource(
      value = {"none", "0123456789abcdef10"},
      nullValues = "none")
  void aNewOrChangedPageTravelsAsItCame(String knownHash) throws IOException {
    assertThat(BodyCompression.bytes(get(gzip(PAGE), knownHash).getBody())).isEqualTo(gzip(PAGE));
  }

  @Test
  void anUnchangedPageIsKnownHoweverItWasCompressed() throws IOException {
    byte[] laterTime = gzip(PAGE);
    laterTime[4]++;
    assertThat(outcome(get(laterTime, HASH))).isEqualTo("not-modified");
  }

  @Test
  void aChangeInTheFirstOfTwoMembersIsSeen() throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.writeBytes(gzip("<h1>New</h1>"));
    both.writeBytes(gzip(PAGE));
    Document document = get(both.toByteArray(), null);

    assertThat(document.getFetch().getBodyHash())
        .isEqualTo(BodyHash.of(("<h1>New</h1>" + PAGE).getBytes(UTF_8), null));
  }

  @Test
  void aPageThatWasGzippedTwiceIsDecodedWhole() throws IOException {
    String page = PAGE + IntStream.range(0, 30_000).map(n -> n * 7_919).boxed().toList();
    assertThat(FetcherFixture.text(get(gzip(gzip(page)), null))).isEqualTo(page);
  }

  @Test
  void aPageThatWasCutOffFailsInTheFetcher() throws IOException {
    byte[] whole = gzip(PAGE);
    assertThat(outcome(get(Arrays.copyOf(whole, whole.length * 2 / 3), null)))
        .isEqualTo("failed cut-off");
  }

  @Test
  void theLimitOnADocumentsSizeHolds() throws IOException {
    fixture.set("max-document-size", "48KiB");
    assertThat(outcome(get(gzip(PAGE), null))).isEqualTo("failed too-large");
  }

  @ParameterizedTest
  @CsvSource({"0, http://new.test/", "5, http://shop.test/"})
  void onlyARefreshOfNoDelayLeadsAwayFromALargePage(int seconds, String end) throws IOException {
    fixture.web.serve("new.test/", "text/html", "<p>Here");
    String refresh = "<meta http-equiv=refresh content='" + seconds + ";url=http://new.test/'>";

    assertThat(get(gzip(refresh + PAGE), null).getFetch().getFinalUrl()).isEqualTo(end);
  }

  @ParameterizedTest
  @CsvSource({"registry.url, http://registry.test", "fetch.pass-gzip, false"})
  void whereAnOlderParserMayReadItThePageIsRepacked(String setting, String value)
      throws IOException {
    fixture.set(setting, value);
    Document document = get(gzip(PAGE), null);

    assertThat(BodyCompression.unpack(document.getBody(), 1 << 20)).asString().isEqualTo(PAGE);
    assertThat(document.getFetch().getBodyHash()).isEqualTo(HASH);
  }

  private Document get(byte[] body, String knownHash) {
    fixture.raw("shop.test", call -> call.answer(200, "Content-Encoding: gzip\r\n", body));
    VisitSource source = FetcherFixture.source("http://shop.test/");
    source.setBodyHash(knownHash);
    return fixture.get(source);
  }

  private static byte[] gzip(String text) throws IOException {
    return gzip(text.getBytes(UTF_8));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(bytes);
    }
    return out.toByteArray();
  }
}
