package org.sitemeta.fetcher.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.fetcher.FetcherFixture.source;
import static org.sitemeta.fetcher.FetcherFixture.visit;

import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.sitemeta.fetcher.FetcherFixture;
import org.sitemeta.fetcher.RawServer;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.visit.Fetcher;
import org.sitemeta.schemas.Document;

class LoadTest {
  @AutoClose private final FetcherFixture fixture = new FetcherFixture();

  @Test
  void fiftyHostsThatHangAheadOfAThousandHealthyOnesDelayNoneOfThem() {
    RawServer silent = fixture.own(new RawServer(RawServer.Call::hang));
    fixture.connectTo("*.hang.test:80", silent.port()).set("fetch.timeout", "10m");
    var hanging =
        IntStream.range(0, 50)
            .mapToObj(i -> fixture.start(visit(source("s" + i + ".hang.test/"))))
            .toList();
    var healthy =
        IntStream.range(0, 1_000)
            .mapToObj(i -> fixture.start(visit(source("s" + i + ".test/"))))
            .toList();

    assertThat(healthy)
        .extracting(visit -> FetcherFixture.outcome(visit.join().get(0)))
        .containsOnly("absent http-404");
    assertThat(silent.heads()).hasSize(50);
    assertThat(hanging).noneMatch(CompletableFuture::isDone);
  }

  @Test
  void whileTheBrokerTakesNothingBodiesStayOnTheirServers() {
    byte[] noise = new byte[1 << 20];
    new Random(1).nextBytes(noise);
    fixture.set("fetch.memory", "4MiB").set("fetch.timeout", "3s");
    fixture.raw("*", call -> call.answer(200, "", noise));
    List<Document> documents = new CopyOnWriteArrayList<>();
    CompletableFuture<Void> broker = new CompletableFuture<>();
    Fetcher.Sink sink =
        (document, taken) -> {
          documents.add(document);
          IoLoop.onComplete(broker, (back, fault) -> taken.run());
        };
    var visits =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    fixture
                        .fetcher()
                        .visit(visit(source("http://s" + i + ".test/")), () -> true, sink))
            .toArray(CompletableFuture<?>[]::new);
    Gauge memory = fixture.meters.get("sitemeta.fetch.memory").gauge();

    // Longer than the time-out, which must not count the wait for memory.
    await().atMost(Duration.ofMinutes(1)).until(() -> !documents.isEmpty());
    await().during(Duration.ofMillis(3_200)).until(() -> memory.value() < 10 << 20);
    assertThat(documents).hasSizeLessThan(10);
    broker.complete(null);

    CompletableFuture.allOf(visits).orTimeout(1, TimeUnit.MINUTES).join();
    assertThat(documents).hasSize(40).extracting(FetcherFixture::outcome).containsOnly("fetched");
    assertThat(memory.value()).isZero();
  }

  @Test
  void largeBodiesThatStallLeaveRoomForSmallOnes() {
    fixture.set("fetch.memory", "8MiB").set("fetch.timeout", "10m");
    fixture.raw(
        "*.hog.test",
        call -> {
          call.write("HTTP/1.1 200 OK\r\n\r\n");
          call.write(new byte[2 << 20]);
          call.hang();
        });
    fixture.web.serve("shop.test/", "text/html", "a".repeat(100_000));
    var hogs =
        IntStream.range(0, 8)
            .mapToObj(i -> fixture.start(visit(source("s" + i + ".hog.test/"))))
            .toList();
    await().until(() -> fixture.meters.get("sitemeta.fetch.memory").gauge().value() >= 4 << 20);

    assertThat(FetcherFixture.outcome(fixture.get("shop.test/"))).isEqualTo("fetched");
    assertThat(hogs).noneMatch(CompletableFuture::isDone);
  }
}
