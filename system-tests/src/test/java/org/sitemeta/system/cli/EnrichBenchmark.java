package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

/** Enriches a long table in 1 GB of heap. It runs only when named: see docs/enrich.md. */
class EnrichBenchmark {
  private static final int ROWS = Integer.getInteger("rows", 100_000);
  private static final int SITES = Integer.getInteger("sites", ROWS);
  private static final String NOTES = "A column of notes as wide as a CRM's. ".repeat(20);

  @Test
  void everyRowOfALongTableGetsItsProfile(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path table = folder.resolve("accounts.csv");
    Path enriched = folder.resolve("enriched.csv");
    Stream<String> rows =
        IntStream.range(0, ROWS).mapToObj(n -> "site%d.test,%s".formatted(n % SITES, NOTES));
    Files.write(table, Stream.concat(Stream.of("website,notes"), rows).toList());
    ProcessBuilder sites =
        new ProcessBuilder(
            Outside.program("python3").toString(),
            Outside.root().resolve("system-tests/bench/web.py").toString());

    try (Program web = new Program(sites)) {
      int port = Integer.parseInt(web.awaitOutput("(\\d+)\n").group(1));
      List<String> arguments =
          new ArrayList<>(List.of("enrich", "" + table, "-o", "" + enriched, "--host-delay-ms=0"));
      arguments.addAll(Packaged.connectTo(LoopbackWeb.connectTo(port)));
      ProcessBuilder command = Packaged.command(arguments);
      command.environment().put("JAVA_OPTS", "-Xmx1g");
      try (Program enrich = new Program(command)) {
        int exit = enrich.process().waitFor();
        System.out.println(enrich.errors());
        assertThat(exit).isZero();
      }
    }
    try (Stream<String> lines = Files.lines(enriched)) {
      assertThat(lines.filter(line -> line.contains(".test,ok,")).count()).isEqualTo(ROWS);
    }
  }
}
