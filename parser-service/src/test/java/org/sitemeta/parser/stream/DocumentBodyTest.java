package org.sitemeta.parser.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.content.BodyHash;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.schemas.Fetch;

class DocumentBodyTest {
  private static final byte[] PAGE =
      IntStream.range(0, 10_000).boxed().toList().toString().getBytes(UTF_8);

  private final Fetch fetch = new Fetch();

  @Test
  void aGzippedBodyGetsTheHashThatTheFetcherWouldGiveIt() throws IOException {
    fetch.setRobotsTag("noarchive");

    assertThat(DocumentBody.size(ByteBuffer.wrap(gzip(PAGE)))).isEqualTo(PAGE.length);
    assertThat(unpack(gzip(PAGE))).isEqualTo(PAGE);
    assertThat(fetch.getBodyHash()).isEqualTo(BodyHash.of(PAGE, "noarchive"));
  }

  @ParameterizedTest
  @ValueSource(ints = {40_000, 90_000})
  void bytesAfterTheTrailerChangeNothing(int seemingSize) throws IOException {
    byte[] whole = gzip(PAGE);
    assertThat(unpack(stating(seemingSize, Arrays.copyOf(whole, whole.length + 4))))
        .isEqualTo(PAGE);
  }

  @Test
  void oneThatWasCutOffIsAFailedFetchWithoutValidators() throws IOException {
    fetch.setEtag("1");

    assertThat(unpack(Arrays.copyOf(gzip(PAGE), 9_000))).isNull();
    assertThat(fetch.getResult()).isEqualTo(FetchResults.FAILED);
    assertThat(fetch.getReason()).isEqualTo("cut-off");
    assertThat(fetch.getEtag()).isNull();
  }

  @Test
  void aWrongChecksumIsABadEncoding() throws IOException {
    byte[] damaged = gzip(PAGE);
    damaged[damaged.length - 8]++;

    assertThat(unpack(damaged)).isNull();
    assertThat(fetch.getReason()).isEqualTo("bad-encoding");
  }

  @Test
  void aBombThatStatesASmallSizeIsNotInflated() throws IOException {
    assertThat(unpack(stating(50_000, gzip(new byte[8 << 20])))).isNull();
    assertThat(fetch.getMessage()).contains("more than it states");
  }

  private byte[] unpack(byte[] body) {
    return DocumentBody.unpack(fetch, ByteBuffer.wrap(body), 64 << 20);
  }

  private static byte[] stating(int size, byte[] gzip) {
    ByteBuffer.wrap(gzip).order(ByteOrder.LITTLE_ENDIAN).putInt(gzip.length - 4, size);
    return gzip;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(bytes);
    }
    return out.toByteArray();
  }
}
