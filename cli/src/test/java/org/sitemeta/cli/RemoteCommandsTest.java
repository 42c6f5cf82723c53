package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.embedded.Ports;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

/** What the commands send, and how they take answers that a healthy index does not give. */
class RemoteCommandsTest {
  private static final String API = "127.0.0.1/v1/";

  private final LoopbackWeb web = new LoopbackWeb().handle(API + "submissions", this::accept);
  private final String server = "--server=127.0.0.1:" + web.port() + "/";
  private final List<JsonNode> submitted = new CopyOnWriteArrayList<>();

  @AfterEach
  void stop() {
    web.close();
  }

  @Test
  void aLongListGoesInBatchesAndABadLineStopsNoOther() {
    String list =
        IntStream.range(0, 10_000)
            .mapToObj(n -> n == 6 ? "not \033[2J a domain\n" : "site" + n + ".test\n")
            .collect(Collectors.joining());

    Invocation run = Invocation.withInput(list, "submit", "--file=-", "--once", server);

    assertThat(run.exit()).isZero();
    assertThat(run.errors())
        .contains("standard input, line 7: ", "9,999 targets (1 refused)")
        .doesNotContain("\033");
    assertThat(submitted).hasSize(9_999).noneMatch(each -> each.get("refresh").asBoolean());
    assertThat(web.requests()).hasSizeGreaterThan(1);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void importSendsTheDomainsThatItReadsFromAPipe(@TempDir Path folder) throws IOException {
    web.serve(API + "stats", "application/json", "{}")
        .handle(
            API + "archives",
            exchange -> {
              submitted.add(new ObjectMapper().readTree(exchange.getRequestBody()));
              answer(exchange, 202, "application/json", "{\"accepted\":1}");
            });
    String pipe = "" + folder.resolve("pipe");
    try (Program mkfifo = new Program(new ProcessBuilder("" + Outside.program("mkfifo"), pipe))) {
      assertThat(mkfifo.awaitExit()).isZero();
    }

    try (Program writer =
        new Program(new ProcessBuilder("/bin/sh", "-c", "echo a.test > \"$0\"", pipe))) {
      Invocation run =
          Invocation.of("import", "http://files.test/1.warc", "--domains=" + pipe, server);
      assertThat(run.exit()).as(run.errors()).isZero();
      assertThat(writer.awaitExit()).isZero();
    }

    assertThat(submitted).map(each -> "" + each.get("domains")).containsExactly("[\"a.test\"]");
  }

  @Test
  void forgetForgetsWhateverTheListSays() {
    String list = "{\"target\": \"a.test\", \"action\": \"HARVEST\"}\n";
    assertThat(Invocation.withInput(list, "forget", "b.test", "-f", "-", server).exit()).isZero();
    assertThat(submitted)
        .extracting(each -> each.get("action").asText())
        .containsExactly("FORGET", "FORGET");
  }

  @Test
  void forgetAsksForABlockInTheQueryTooAndNamesWhatWasNotKnown() {
    web.handle(
        API + "submissions?action=FORGET&block=true",
        exchange -> {
          new ObjectMapper().readTree(exchange.getRequestBody()).forEach(submitted::add);
          String receipt = "{\"accepted\":2,\"unknown\":[\"b.test\"],\"unknownCount\":1}";
          answer(exchange, 202, "application/json", receipt);
        });

    Invocation run = Invocation.of("forget", "--block", "a.test", "b.test", server);

    assertThat(run.errors()).contains("b.test is not known").doesNotContain("a.test");
    assertThat(submitted).hasSize(2).allMatch(each -> each.get("block").asBoolean());
  }

  @Test
  void unblockCountsWhatItLiftedAndNamesTheRest() {
    String problem = "{\"detail\":\"b.test is not blocked\"}";
    web.handle(API + "blocks/a.test", exchange -> exchange.sendResponseHeaders(204, -1))
        .handle(
            API + "blocks/b.test",
            exchange -> answer(exchange, 404, "application/problem+json", problem));

    assertThat(Invocation.of("unblock", "WWW.A.test", "b.test", server))
        .isEqualTo(new Invocation(0, "", "b.test is not blocked\nUnblocked 1 target.\n"));
  }

  @Test
  void aListThatIsGivenAsATargetIsNotTakenForADomain(@TempDir Path folder) throws IOException {
    Path list = Files.createFile(Path.of("domains-" + folder.getFileName() + ".txt"));
    try {
      Invocation run = Invocation.of("submit", list.toString(), server);
      assertThat(run.errors()).contains("--file");
      assertThat(run.exit()).isEqualTo(1);
      assertThat(submitted).isEmpty();
    } finally {
      Files.delete(list);
    }
  }

  @Test
  void aListIsFollowedToItsLastPageWithTheToken() {
    web.serve(API + "domains?state=done", "application/json", "{\"items\":[1],\"next\":\"a b\"}")
        .serve(API + "domains?state=done&cursor=a%20b", "application/json", "{\"items\":[2]}");

    assertThat(Invocation.of("status", "--state=done", "--token=secret", server))
        .isEqualTo(new Invocation(0, "1\n2\n", "2 domains\n"));
    assertThat(web.requests())
        .extracting(request -> request.headers().getFirst("Authorization"))
        .containsOnly("Bearer secret");
  }

  @Test
  void aProblemDocumentIsReportedByItsDetail() {
    web.handle(
        API + "visits/pause",
        exchange -> answer(exchange, 401, "application/problem+json", "{\"detail\":\"no token\"}"));
    Invocation run = Invocation.of("pause", server);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.errors()).hasLineCount(1).contains("no token", "--token");
  }

  @Test
  void anotherKindOfServerAndNoServerAreNamed() {
    web.serve(API + "stats", "text/html", "<html>");
    assertThat(Invocation.of("status", server).errors()).contains("does not answer in JSON");
    assertThat(Invocation.of("status", "--server=127.0.0.1:" + Ports.free()).errors())
        .contains("nothing answers at http://127.0.0.1:", "sitemeta up");
  }

  private void accept(HttpExchange exchange) throws IOException {
    JsonNode batch = new ObjectMapper().readTree(exchange.getRequestBody());
    batch.forEach(submitted::add);
    answer(exchange, 202, "application/json", "{\"accepted\":" + batch.size() + "}");
  }

  private static void answer(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, 0);
    exchange.getResponseBody().write(body.getBytes(UTF_8));
  }
}
