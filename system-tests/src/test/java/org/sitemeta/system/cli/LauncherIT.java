package org.sitemeta.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.system.cli.Packaged.Run;
import org.sitemeta.testing.Outside;

/** When {@code ./sitemeta} builds. A script stands in for Maven, whose build takes a minute. */
class LauncherIT {
  private static final String BUILD =
      """
      echo "Maven's chatter"
      [ ! -e broken ] || exit 1
      mkdir -p cli/target/sitemeta/bin cli/target/sitemeta/lib
      printf '#!/bin/sh\\nprintf "[%%s]" "$@"; pwd -P\\n' >cli/target/sitemeta/bin/sitemeta
      chmod +x cli/target/sitemeta/bin/sitemeta
      touch cli/target/sitemeta/lib/build
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void layOutACheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    Files.createDirectories(checkout.resolve("cli/src/dist"));
    Path pom = Files.copy(Outside.root().resolve("pom.xml"), checkout.resolve("pom.xml"));
    Pattern module = Pattern.compile("<module>(.*)</module>");
    for (var found : module.matcher(Files.readString(pom)).results().toList()) {
      Files.createDirectories(checkout.resolve(found.group(1) + "/src/main"));
      Files.createFile(checkout.resolve(found.group(1) + "/pom.xml"));
    }
    source = Files.createFile(checkout.resolve("common/src/main/Source.java"));
    Files.writeString(checkout.resolve("mvnw"), BUILD);
    Files.copy(
        Outside.root().resolve("sitemeta"),
        checkout.resolve("sitemeta"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/sitemeta"));
  }

  @Test
  void itBuildsQuietlyOnFirstUseOnlyAndRunsInTheCallersFolder() throws IOException {
    String expected = "[parse][a file][*]" + folder.toRealPath() + "\n";
    Run first = run();
    assertThat(first.output()).isEqualTo(expected);
    assertThat(first.errors()).hasLineCount(1).contains("building");
    assertThat(run()).isEqualTo(new Run(0, expected, ""));
  }

  @Test
  void itBuildsAgainAfterAnEdit() throws IOException {
    run();
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(2)));
    assertThat(run().errors()).contains("building");
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() throws IOException {
    Files.createFile(checkout.resolve("broken"));
    Run run = run();
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.output()).isEmpty();
    assertThat(run.errors()).contains("Maven's chatter", "the build failed");
  }

  private Run run() {
    return Packaged.run(
        Packaged.command(folder.resolve("link"), List.of("parse", "a file", "*"))
            .directory(folder.toFile()));
  }
}
