package org.sitemeta.index.api.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.search.query.StoredIndex;

/** An index that runs one export at a time, of a file far larger than a socket's buffers. */
class ExportClientsIT {
  private static final String SMALL_EXPORT = "/v1/export?kind=site";
  private static final String LAST_CHUNK = "\r\n0\r\n\r\n";
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static StoredIndex index;

  @BeforeAll
  static void start() {
    index =
        new StoredIndex(
            Map.of(
                "sitemeta.export.max-clients", "1",
                "sitemeta.export.timeout", "2s",
                "sitemeta.query.timeout", "30s"));
    String padding = "x".repeat(200_000);
    index.put(
        IntStream.range(0, 100).mapToObj(i -> adjunct("id" + i).setFinalUrl(padding)).toList());
  }

  @AfterAll
  static void stop() {
    index.close();
  }

  @BeforeEach
  void awaitFreePermit() {
    await().atMost(PATIENCE).until(() -> index.get(SMALL_EXPORT).statusCode() == 200);
  }

  @Test
  void aClientThatStopsReadingHoldsItsPermitOnlyUntilItIsDisconnected() throws IOException {
    try (Socket stalled = begin("GET")) {
      var refused = index.get(SMALL_EXPORT);
      assertThat(refused.statusCode()).isEqualTo(503);
      assertThat(refused.headers().firstValue("Retry-After")).isPresent();
      assertThat(new String(refused.body(), US_ASCII)).contains("SITEMETA_EXPORT_MAX_CLIENTS");

      awaitFreePermit();
      byte[] rest = stalled.getInputStream().readAllBytes();
      assertThat(rest.length).isLessThan(20_000_000);
      assertThat(new String(rest, US_ASCII).endsWith(LAST_CHUNK)).isFalse();
    }
  }

  @Test
  void aClientThatReadsForLongerThanTheTimeoutGetsTheWholeFile() throws Exception {
    try (Socket slow = begin("GET")) {
      InputStream in = slow.getInputStream();
      for (int i = 0; i < 6; i++) {
        Thread.sleep(400);
        in.skipNBytes(2_500_000);
      }
      assertThat(new String(in.readAllBytes(), US_ASCII).endsWith(LAST_CHUNK)).isTrue();
    }
  }

  @Test
  void aHeadRequestOrARefusedOneKeepsNoPermit() throws IOException {
    try (Socket head = begin("HEAD")) {
      assertThat(head.getInputStream().read()).isEqualTo(' ');
      assertThat(index.get("/v1/export?as=xml").statusCode()).isEqualTo(400);
      assertThat(index.get(SMALL_EXPORT).statusCode()).isEqualTo(200);
    }
  }

  /** Asks for the whole export, and reads no more than its status. */
  private static Socket begin(String method) throws IOException {
    URI uri = index.uri("/v1/export");
    Socket socket = new Socket();
    socket.setReceiveBufferSize(1 << 16);
    socket.setSoTimeout((int) PATIENCE.toMillis());
    socket.connect(new InetSocketAddress(uri.getHost(), uri.getPort()));
    String request =
        "%s /v1/export HTTP/1.1\r\nHost: %s\r\nConnection: %s\r\n\r\n"
            .formatted(method, uri.getAuthority(), method.equals("GET") ? "close" : "keep-alive");
    socket.getOutputStream().write(request.getBytes(US_ASCII));
    assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII)).endsWith("200");
    return socket;
  }
}
