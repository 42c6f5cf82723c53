package org.sitemeta.common.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.testing.Warc;

class CaptureReaderTest {
  private static final String URL = "https://a.test/";
  private static final String CHUNKED = "200 OK\r\nTransfer-Encoding: chunked";
  private static final String GZIPPED = "\r\nContent-Encoding: gzip";

  @Test
  void bothVersionsReadAlikePlainGzippedByRecordAndGzippedWhole() throws IOException {
    Warc warc =
        new Warc()
            .record("warcinfo", "", "application/warc-fields", bytes("software: none"))
            .page("<https://a.test/>", "one")
            .version("1.1")
            .at("2030-01-01T00:00:00.123456Z")
            .page(URL, "two")
            .page("https://skip.test/", "three");
    byte[] padded = Arrays.copyOf(warc.gzipped(), warc.gzipped().length + 512);
    for (byte[] archive : List.of(warc.bytes(), warc.gzipped(), Warc.gzip(warc.bytes()), padded)) {
      assertThat(Entries.texts(archive)).containsExactly("OTHER", "one", "two", "FILTERED");
      assertThat(((Capture) Entries.of(archive).get(2)).time())
          .isEqualTo("2030-01-01T00:00:00.123456Z");
    }
  }

  @Test
  void chunksAndCodingsAreRemovedWhereTheBytesHaveThem() throws IOException {
    String gzip = new String(Warc.gzip(bytes("both")), ISO_8859_1);
    Warc warc =
        new Warc()
            .response(URL, CHUNKED, bytes("2;x=y\r\nch\r\n4 \r\nunks\r\n0\r\nTrailer: 1\r\n\r\n"))
            .response(
                URL,
                CHUNKED + GZIPPED,
                bytes("%X\r\n%s\r\n0\r\n\r\n".formatted(gzip.length(), gzip)))
            .response(URL, "200 OK\r\nContent-Encoding: zstd", Zstd.compress(bytes("zstd")))
            .response(URL, CHUNKED + GZIPPED, bytes("decoded\nbefore"))
            .response(URL, "200 OK\r\nX-Crawler-Content-Encoding: br", bytes("renamed"))
            .response(URL, "200 OK\r\nContent-Length: 2" + GZIPPED, bytes("old length"))
            .response(URL, "100 Continue\r\n\r\nHTTP/1.1 200 OK", bytes("interim"))
            .record("response", URL, "application/http", bytes("HTTP/2 200 \r\na: b\r\n\r\nh2"));
    assertThat(Entries.texts(warc.gzipped()))
        .containsExactly(
            "chunks", "both", "zstd", "decoded\nbefore", "renamed", "old length", "interim", "h2");
  }

  @Test
  void aResponseThatALiveFetchWouldFailOnGivesItsReason() throws IOException {
    byte[] large = new byte[Entries.MAX_BYTES + 1];
    Warc warc =
        new Warc()
            .response(URL, CHUNKED, bytes("9\r\nshort"))
            .response(URL, "200 OK" + GZIPPED, Arrays.copyOf(Warc.gzip(bytes("cut off")), 14))
            .response(URL, "200 OK", large)
            .response(URL, "200 OK" + GZIPPED, Warc.gzip(large))
            .response(URL, "503 Busy", bytes("busy"))
            .response(URL, "302 Found", new byte[0])
            .record("response", URL, "application/http", bytes("garbled"))
            .redirect(URL, "../bücher");
    assertThat(Entries.texts(warc.bytes()))
        .containsExactly(
            "cut-off",
            "cut-off",
            "too-large",
            "too-large",
            "http-503",
            "bad-redirect",
            "bad-response",
            "https://a.test/b%C3%BCcher");
  }

  @Test
  void aTruncatedRecordGivesTheStartOfItsPage() throws IOException {
    String page = IntStream.range(0, 5000).mapToObj(n -> "<p>" + n).collect(Collectors.joining());
    byte[] gzip = Warc.gzip(bytes(page));
    Warc warc =
        new Warc()
            .with("WARC-Truncated: length")
            .page(URL, page.substring(0, 20))
            .with("WARC-Truncated: time")
            .response(URL, CHUNKED, bytes("fff\r\n" + page.substring(0, 20)))
            .with("WARC-Truncated: length")
            .response(URL, "200 OK" + GZIPPED, Arrays.copyOf(gzip, gzip.length / 2))
            .response(URL, "200 OK\r\nContent-Length: 999", bytes(page.substring(0, 20)));
    assertThat(Entries.texts(warc.bytes()))
        .hasSize(4)
        .allMatch(text -> text.length() >= 20 && page.startsWith(text));
    assertThat(Entries.of(warc.bytes())).allMatch(entry -> ((Capture) entry).truncated());
  }

  @Test
  void aResponseWithoutTheStartOfItsBodyIsSkipped() throws IOException {
    String range = "206 Partial Content\r\nContent-Range: bytes ";
    Warc warc =
        new Warc()
            .response(URL, range + "0-4/5", bytes("whole"))
            .response(URL, range + "0-4/9", bytes("start"))
            .response(URL, range + "5-8/9", bytes("rest"))
            .response(URL, "200 OK\r\nContent-Length: 9", new byte[0])
            .response(URL, CHUNKED, new byte[0])
            .response(URL, "200 OK\r\nContent-Length: 0", new byte[0])
            .response(URL, "204 No Content", new byte[0])
            .response(URL, "200 OK\r\nRefresh: 0; url=/en/", new byte[0]);
    assertThat(Entries.texts(warc.bytes()))
        .containsExactly("whole", "start", "OTHER", "OTHER", "OTHER", "", "", URL + "en/");
    assertThat(Entries.of(warc.bytes()).subList(0, 2))
        .map(entry -> ((Capture) entry).truncated())
        .containsExactly(false, true);
  }

  @Test
  void aRevisitNamesItsOriginalAsFarAsTheRecordDoes() throws IOException {
    Warc warc =
        new Warc()
            .with("WARC-Payload-Digest: sha1:ABC")
            .with("WARC-Refers-To-Target-URI: https://b.test/")
            .with("WARC-Refers-To-Date: 2020-01-01T00:00:00Z")
            .revisit(URL, "identical-payload-digest")
            .with("WARC-Payload-Digest: sha1:OF-NO-BODY")
            .revisit(URL, "server-not-modified")
            .response(URL, "304 Not Modified", new byte[0]);
    WebUrl url = WebUrl.parse(URL);
    Instant now = Instant.parse("2030-01-01T00:00:00Z");
    Instant then = Instant.parse("2020-01-01T00:00:00Z");
    assertThat(Entries.of(warc.bytes()))
        .containsExactly(
            new WarcEntry.Revisit(url, now, WebUrl.parse("https://b.test/"), then, "sha1:ABC"),
            new WarcEntry.Revisit(url, now, url, null, null),
            new WarcEntry.Revisit(url, now, url, null, null));
  }

  @Test
  void anotherReaderCanGoOnFromThePosition() throws IOException {
    Warc warc = new Warc().page(URL, "one").page(URL, "two");
    for (byte[] archive : List.of(warc.bytes(), warc.gzipped())) {
      try (var reader = new CaptureReader(new ByteArrayInputStream(archive), 100, url -> true)) {
        assertThat(reader.next()).isInstanceOf(Capture.class);
        int position = (int) reader.position().orElseThrow();
        assertThat(Entries.texts(Arrays.copyOfRange(archive, position, archive.length)))
            .containsExactly("two");
      }
    }
  }

  @Test
  void bytesWithoutAnyRecordAreNoArchiveButNoBytesAreAnEmptyOne() throws IOException {
    byte[] page = bytes("<!DOCTYPE html><p>A page about WARC/1.0 files");
    assertThatThrownBy(() -> Entries.of(page)).isInstanceOf(NotWarcException.class);
    assertThatThrownBy(() -> Entries.of(Warc.gzip(page))).isInstanceOf(NotWarcException.class);
    assertThat(Entries.of(new byte[0])).isEmpty();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
