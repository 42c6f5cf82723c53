package org.sitemeta.fetcher.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.fetcher.FetcherFixture.outcome;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;

class ContentDecoderTest {
  private static final String TEXT = "Name: shop.test\n".repeat(20);
  private static final byte[] PLAIN = TEXT.getBytes(UTF_8);
  private static final byte[] BROTLI =
      Base64.getDecoder().decode("Gz8B+EUn5wkF1DyBwINvSavtjwVjANXVi3TOfQiUAQ==");
  private static final byte[] BROTLI_OF_20_MIB =
      Base64.getDecoder().decode("y///PwAkwuKxQHLv//j//weABEAcFoDu/V/+//8AkACIwwLQvf8B");

  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  static Stream<Arguments> readable() throws IOException {
    return Stream.of(
        Arguments.of("gzip", gzip(PLAIN)),
        Arguments.of("X-GZIP", gzip(PLAIN)),
        Arguments.of("deflate", deflate(PLAIN, false)),
        Arguments.of("deflate", deflate(PLAIN, true)),
        Arguments.of("br", BROTLI),
        Arguments.of("zstd", BodyCompression.bytes(BodyCompression.pack(PLAIN, PLAIN.length))),
        Arguments.of("br, gzip", gzip(BROTLI)),
        Arguments.of("gzip", gzip(gzip(PLAIN))),
        Arguments.of("deflate", gzip(PLAIN)),
        Arguments.of("", gzip(PLAIN)),
        Arguments.of("gzip", PLAIN),
        Arguments.of("deflate", PLAIN),
        Arguments.of("br", PLAIN),
        Arguments.of("utf-8", PLAIN));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("readable")
  void aBodyIsReadWhateverItsLabel(String label, byte[] body) {
    assertThat(FetcherFixture.text(get(label, body))).isEqualTo(TEXT);
  }

  static Stream<Arguments> whole() throws IOException {
    return Stream.of(
        Arguments.of("gzip", gzip(PLAIN)),
        Arguments.of("deflate", deflate(PLAIN, false)),
        Arguments.of("deflate", deflate(PLAIN, true)),
        Arguments.of("zstd", BodyCompression.bytes(BodyCompression.pack(PLAIN, PLAIN.length))),
        Arguments.of("br", BROTLI));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("whole")
  void halfACompressedBodyIsAFailure(String label, byte[] body) {
    assertThat(outcome(get(label, Arrays.copyOf(body, body.length * 2 / 3))))
        .isIn("failed cut-off", "failed bad-encoding");
  }

  @Test
  void aLargeCompressedBodyArrivesWhole() throws IOException {
    String text =
        IntStream.range(0, 300_000).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    assertThat(FetcherFixture.text(get("gzip", gzip(text.getBytes(UTF_8))))).isEqualTo(text);
  }

  @Test
  void gzipThatInflatesPastTheLimitIsTooLarge() throws IOException {
    fixture.set("max-document-size", "1MiB");
    assertThat(outcome(get("gzip", gzip(new byte[(1 << 20) + 1])))).isEqualTo("failed too-large");
  }

  @Test
  void soIsBrotli() {
    fixture.set("max-document-size", "4KiB");
    Fetch fetch = get("br", BROTLI_OF_20_MIB).getFetch();
    assertThat(outcome(fetch)).isEqualTo("failed too-large");
    assertThat(fetch.getMessage()).contains("4096");
  }

  @Test
  void layersThatInflateToNothingAreGivenUp() throws IOException {
    ByteArrayOutputStream emptyBlocks = new ByteArrayOutputStream();
    IntStream.range(0, 1_000_000)
        .forEach(i -> emptyBlocks.writeBytes(new byte[] {0, 0, 0, -1, -1}));
    emptyBlocks.writeBytes(deflate(PLAIN, true));
    assertThat(outcome(get("deflate, gzip", gzip(emptyBlocks.toByteArray()))))
        .isEqualTo("failed cut-off");
  }

  @Test
  void aDamagedBodyIsTheSitesFaultAndNotOurs() {
    Random random = new Random(1);
    fixture.raw(
        "shop.test",
        call -> {
          byte[] damaged = BROTLI.clone();
          damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
          call.answer(200, "Content-Encoding: br\r\n", damaged);
        });
    assertThat(IntStream.range(0, 100).mapToObj(i -> outcome(fixture.get("http://shop.test/a"))))
        .contains("failed bad-encoding")
        .doesNotContain("failed internal");
  }

  private Document get(String label, byte[] body) {
    fixture.raw(
        "shop.test",
        call ->
            call.answer(200, label.isEmpty() ? "" : "Content-Encoding: " + label + "\r\n", body));
    return fixture.get("http://shop.test/a");
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(bytes);
    }
    return out.toByteArray();
  }

  private static byte[] deflate(byte[] bytes, boolean raw) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream deflate = new DeflaterOutputStream(out, new Deflater(6, raw))) {
      deflate.write(bytes);
    }
    return out.toByteArray();
  }
}
