package org.sitemeta.system.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.system.cli.Packaged.Run;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;

/** The distribution archive, unpacked far from the checkout and run on the modules of a JRE. */
class ArchiveIT {
  private static final String JRE_MODULES =
      Stream.of(
              "java.se",
              "jdk.charsets",
              "jdk.crypto.ec",
              "jdk.httpserver",
              "jdk.jfr",
              "jdk.management",
              "jdk.naming.dns",
              "jdk.net",
              "jdk.unsupported",
              "jdk.zipfs")
          .filter(name -> ModuleFinder.ofSystem().find(name).isPresent())
          .collect(Collectors.joining(","));

  @TempDir static Path folder;
  @TempDir Path elsewhere;
  private static Path home;
  private static Path link;

  @BeforeAll
  static void unpack() throws IOException {
    String name = "sitemeta-" + Packaged.run("--version").output().strip().split(" ", -1)[1];
    Path archive = Outside.root().resolve("cli/target/" + name + ".tar.gz");
    Path place = Files.createDirectory(folder.resolve("my programs"));
    ProcessBuilder tar = new ProcessBuilder("tar", "-xzf", archive.toString());
    assertThat(Packaged.run(tar.directory(place.toFile())).lines()).isEmpty();
    home = place.resolve(name);
    link = Files.createSymbolicLink(folder.resolve("sitemeta"), home.resolve("bin/sitemeta"));
  }

  @Test
  void parseReadsTheExamples() {
    Run run = Packaged.run(Packaged.command(link, List.of("parse", example())));

    assertThat(run.lines().get(0).at("/records/0/title").asText())
        .isEqualTo("Millrace Bakery & Café");
    assertThat(run.errors()).isEmpty();
  }

  /** This runs the build's own folder: Java 17 shares no class whose path has a space. */
  @Test
  void parseLoadsItsClassesFromTheSharedFileThatAnEarlierRunMade() throws IOException {
    ProcessBuilder parse = Packaged.command(List.of("parse", example()));
    Path log = elsewhere.resolve("classes.log");
    parse.environment().put("JAVA_OPTS", "-Xlog:class+load:file=" + log);

    assertThat(Packaged.run(parse).lines()).hasSize(1);

    assertThat(Files.readAllLines(log))
        .filteredOn(line -> line.contains("org.sitemeta.parser.Parser source"))
        .singleElement()
        .asString()
        .contains("shared objects file");
  }

  @Test
  void enrichWritesAWorkbookAndReadsItIntoParquet() throws IOException {
    Files.writeString(elsewhere.resolve("in.csv"), "name,email\nPrivate,someone@gmail.com\n");
    for (String files : List.of("in.csv -o out.xlsx", "out.xlsx -o out.parquet")) {
      List<String> arguments = List.of(("enrich " + files).split(" ", -1));
      ProcessBuilder command = Packaged.command(link, arguments).directory(elsewhere.toFile());
      command.environment().merge("JAVA_OPTS", " --limit-modules " + JRE_MODULES, String::concat);

      Run run = Packaged.run(command);

      assertThat(run.lines()).isEmpty();
      assertThat(run.errors()).contains("1 mail-provider").doesNotContain("WARN", "SLF4J");
    }
    assertThat(Files.readAllBytes(elsewhere.resolve("out.parquet")))
        .endsWith("PAR1".getBytes(UTF_8));
  }

  @Test
  void harvestTakesAListAsPeopleSaveItAndLeavesNothingBehind() throws IOException {
    Files.writeString(
        elsewhere.resolve("list.csv"),
        """
        \ufeffrank;domain
        1;WWW.One.test

        # later
        2;no domain
        3;http://two.test/
        4;down.test
        """
            .replace("\n", "\r\n"));
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    try (LoopbackWeb web = new LoopbackWeb()) {
      web.serve("one.test/site.idx", "text/plain", index("One"))
          .serve("two.test/site.idx", "text/plain", index("Two"))
          .status("down.test/robots.txt", 503);
      ProcessBuilder harvest = harvest(web, "--file", "list.csv");
      harvest.environment().merge("JAVA_OPTS", " -Djava.io.tmpdir=" + temporary, String::concat);

      Run run = Packaged.run(harvest);

      assertThat(run.lines())
          .extracting(record -> record.get("title").asText())
          .containsExactlyInAnyOrder("One", "Two");
      assertThat(run.errors())
          .contains("list.csv, line 5:", "3 targets (1 refused)", "2 records", "robots-unavailable")
          .doesNotContain("WARN", "ERROR", "\033");
    }
    assertThat(elsewhere.toFile().list()).containsExactly("list.csv");
    assertThat(temporary).isDirectoryNotContaining("glob:**/sitemeta-[0-9]*");
  }

  @Test
  void aHarvestThatCtrlCCutShortResumes() {
    CompletableFuture<Void> slowSiteMayAnswer = new CompletableFuture<>();
    try (LoopbackWeb web = new LoopbackWeb()) {
      web.serve("quick.test/site.idx", "text/plain", index("Quick"))
          .handle(
              "slow.test/site.idx",
              exchange -> {
                slowSiteMayAnswer.join();
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(index("Slow").getBytes(UTF_8));
              });
      String[] arguments = {"quick.test", "slow.test", "--data", "kept"};
      ProcessBuilder command = Packaged.asForegroundJob(harvest(web, arguments));
      command.environment().put("SITEMETA_DRAIN_TIME", "2s");
      try (Program first = new Program(command)) {
        await()
            .atMost(Duration.ofMinutes(3))
            .until(
                () ->
                    Files.exists(elsewhere.resolve("kept/harvest.jsonl"))
                        && Stream.of("quick.test/site.idx", "slow.test/site.idx")
                            .noneMatch(place -> web.requests(place).isEmpty()));
        assertThat(Packaged.pressCtrlC(first)).isNotZero();
        assertThat(first.output()).isEmpty();
        assertThat(first.errors()).contains("The same command resumes");
      } finally {
        slowSiteMayAnswer.complete(null);
      }

      Run second = Packaged.run(harvest(web, arguments));

      assertThat(second.lines())
          .extracting(record -> record.get("title").asText())
          .containsExactlyInAnyOrder("Quick", "Slow");
      assertThat(second.errors()).contains("Resuming the harvest of 2 targets");
    }
  }

  private ProcessBuilder harvest(LoopbackWeb web, String... targets) {
    List<String> arguments = new ArrayList<>(List.of("harvest", "--host-delay-ms=0"));
    arguments.addAll(Packaged.connectTo(web.connectTo()));
    arguments.addAll(List.of(targets));
    ProcessBuilder command = Packaged.command(link, arguments).directory(elsewhere.toFile());
    command.environment().merge("JAVA_OPTS", " --limit-modules " + JRE_MODULES, String::concat);
    return command;
  }

  private static String example() {
    return home.resolve("examples/millrace-bakery.test/smbmeta.xml").toString();
  }

  private static String index(String organization) {
    return "Name: shop.test\nOrganization: " + organization + "\n";
  }
}
