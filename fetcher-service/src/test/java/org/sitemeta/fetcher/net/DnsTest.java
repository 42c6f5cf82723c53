package org.sitemeta.fetcher.net;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.fetcher.FetcherFixture.outcome;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.schemas.Fetch;

/** Against a DNS server of the test's own, whose only answer is loopback. */
class DnsTest {
  @AutoClose private final FetcherFixture rig = new FetcherFixture();
  @AutoClose private DatagramSocket server;
  private final List<String> questions = new CopyOnWriteArrayList<>();

  @BeforeEach
  void startServer() throws IOException {
    server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    new Thread(this::serve).start();
    rig.resolver(null).set("fetch.dns-servers", "127.0.0.1:" + server.getLocalPort());
    rig.set("fetch.allowed-ranges", "127.0.0.1");
  }

  @Test
  void answersAndFailuresComeFromTheGivenServerAndAreCached() {
    for (int i = 0; i < 2; i++) {
      assertThat(outcome(rig.get(url("good.test")))).isEqualTo("absent http-404");
      assertThat(outcome(rig.get(url("unknown.test")))).isEqualTo("failed dns");
    }
    assertThat(questions).containsExactly("good.test", "unknown.test");
  }

  @Test
  void fiftyLookUpsThatHangDelayNoOthers() {
    rig.set("fetch.dns-timeout", "10m");
    var hanging =
        IntStream.range(0, 50)
            .mapToObj(
                i ->
                    rig.start(
                        FetcherFixture.visit(FetcherFixture.source(url("hang" + i + ".test")))))
            .toList();
    await().until(() -> questions.size() == 50);

    assertThat(outcome(rig.get(url("good.test")))).isEqualTo("absent http-404");
    assertThat(hanging).noneMatch(CompletableFuture::isDone);
  }

  @Test
  void aLookUpEndsAtItsTimeOutEvenIfTheResolverNeverDoes() {
    rig.resolver(host -> new CompletableFuture<>()).set("fetch.dns-timeout", "100ms");
    Fetch fetch = rig.get(url("hang.test")).getFetch();

    assertThat(outcome(fetch)).isEqualTo("failed dns");
    assertThat(fetch.getMessage()).isEqualTo("DNS gave no answer for hang.test in time");
  }

  @Test
  void aLostQuestionIsAskedAgain() {
    rig.set("fetch.dns-timeout", "4s");
    assertThat(outcome(rig.get(url("lossy.test")))).isEqualTo("absent http-404");
    assertThat(questions).containsExactly("lossy.test", "lossy.test");
  }

  private String url(String host) {
    return "http://" + host + ":" + rig.web.port() + "/";
  }

  private void serve() {
    try {
      while (!server.isClosed()) {
        DatagramPacket packet = new DatagramPacket(new byte[1_500], 1_500);
        server.receive(packet);
        byte[] answer = answer(packet.getData());
        if (answer != null) {
          server.send(new DatagramPacket(answer, answer.length, packet.getSocketAddress()));
        }
      }
    } catch (IOException e) {
      server.close();
    }
  }

  private byte[] answer(byte[] query) {
    List<String> labels = new ArrayList<>();
    int end = 12;
    for (; query[end] != 0; end += query[end] + 1) {
      labels.add(new String(query, end + 1, query[end], US_ASCII));
    }
    String name = String.join(".", labels);
    boolean ipv4 = query[end + 2] == 1;
    boolean lost =
        name.startsWith("hang") || (ipv4 && name.startsWith("lossy") && !questions.contains(name));
    if (ipv4) {
      questions.add(name);
    }
    boolean known = !name.startsWith("unknown");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(query, 0, 2);
    out.writeBytes(
        HexFormat.of()
            .parseHex(
                (known ? "8180" : "8183")
                    + (known && ipv4 ? "00010001" : "00010000")
                    + "00000000"));
    out.write(query, 12, end + 5 - 12);
    if (known && ipv4) {
      // The name asked for, type A, class IN, 60 seconds, 127.0.0.1.
      out.writeBytes(HexFormat.of().parseHex("c00c000100010000003c00047f000001"));
    }
    return lost ? null : out.toByteArray();
  }
}
