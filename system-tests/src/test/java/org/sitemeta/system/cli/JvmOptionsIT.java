package org.sitemeta.system.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.testing.Outside;

/** How {@code bin/sitemeta} starts Java. A script stands in for it, and prints its arguments. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JvmOptionsIT {
  private static final String LISTS = "-XX:DumpLoadedClassList=";
  private static final String SHARES = "-XX:SharedArchiveFile=";
  private static final String JAVA =
      """
      #!/bin/sh
      for option; do
        case $option in
          -XX:DumpLoadedClassList=*) cat "$JAVA_HOME/loaded" >"${option#*=}" ;;
          -XX:SharedArchiveFile=*) file=${option#*=} ;;
        esac
      done
      [ "$1" = -Xshare:dump ] || exec echo "$@"
      echo begun >>"$JAVA_HOME/dumps"
      while [ -e "$JAVA_HOME/slow" ]; do sleep 1; done
      echo classes >"$file"
      [ ! -e "$JAVA_HOME/broken" ]
      """;

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void install() throws IOException {
    home = folder.resolve("my programs");
    Files.createDirectories(home.resolve("bin"));
    Files.writeString(Files.createDirectory(home.resolve("lib")).resolve("build"), "1\n");
    Files.copy(
        Outside.root().resolve("cli/src/dist/bin/sitemeta"),
        home.resolve("bin/sitemeta"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.setPosixFilePermissions(
        Files.writeString(java, JAVA), PosixFilePermissions.fromString("rwx------"));
    Files.writeString(folder.resolve("loaded"), "org/sitemeta/index/profile/ProfileBuilder\n");
  }

  @AfterEach
  void finishTheDump() throws IOException {
    Files.deleteIfExists(folder.resolve("slow"));
    Path cache = home.resolve("cache");
    await().until(() -> String.join(" ", cache.toFile().list()), all -> !all.contains("making"));
  }

  @Test
  void theSecondRunHasTheClassFileMadeAndNoPipeWaitsForIt() throws IOException {
    Files.createFile(folder.resolve("slow"));

    assertThat(run("enrich")).contains(LISTS).doesNotContain(SHARES);
    assertThat(run("enrich")).doesNotContain(LISTS, SHARES);
    assertThat(run("up")).doesNotContain(LISTS, SHARES);
    finishTheDump();

    assertThat(run("harvest")).contains(SHARES).doesNotContain(LISTS);
    assertThat(folder.resolve("dumps")).content().hasLineCount(1);
    assertThat(home.resolve("cache").toFile().list()).hasSize(1);
  }

  @Test
  void aRunThatEndedBeforeAProfileIsListedAgain() throws IOException {
    Files.writeString(folder.resolve("loaded"), "picocli/CommandLine\n");

    assertThat(List.of(run("enrich"), run("enrich"))).allMatch(each -> each.contains(LISTS));
  }

  @Test
  void aFileThatCouldNotBeMadeIsNeitherUsedNorTriedAgain() throws IOException {
    Files.createFile(folder.resolve("broken"));
    run("enrich");
    run("enrich");
    finishTheDump();

    assertThat(run("enrich")).doesNotContain(LISTS, SHARES);
  }

  @ParameterizedTest
  @CsvSource({
    "enrich small.csv, true",
    "harvest one.test, true",
    "enrich large.csv, false",
    "enrich -, false",
    "harvest --file=large.csv, false",
    "harvest -flarge.csv, false",
    "harvest -f /dev/stdin, false",
    "harvest one.test --data kept, false",
    "up, false"
  })
  void onlyAShortJobDoesWithoutTheOptimizingCompiler(String command, boolean isShort)
      throws IOException {
    Files.writeString(folder.resolve("small.csv"), "one.test\n");
    Files.writeString(folder.resolve("large.csv"), "one.test\n".repeat(5_000));

    assertThat(run(command).contains("-XX:TieredStopAtLevel=1")).isEqualTo(isShort);
  }

  /** Returns once the output's pipe has closed. */
  private String run(String arguments) throws IOException {
    ProcessBuilder command =
        Packaged.command(home.resolve("bin/sitemeta"), List.of(arguments.split(" ", -1)));
    command.command().addAll(0, List.of("/bin/sh", "-c", "\"$0\" \"$@\" 2>&1 | cat"));
    command.environment().remove("JAVA_OPTS");
    command.environment().put("JAVA_HOME", folder.toString());
    try (InputStream output =
        command.directory(folder.toFile()).redirectErrorStream(true).start().getInputStream()) {
      return new String(output.readAllBytes(), UTF_8);
    }
  }
}
