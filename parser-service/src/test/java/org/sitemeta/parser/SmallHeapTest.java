package org.sitemeta.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs at a quarter of the sizes, unless {@code -Dsitemeta.test.heap=512} asks for the whole. */
class SmallHeapTest {
  private static final int HEAP_MEGABYTES = Integer.getInteger("sitemeta.test.heap", 128);

  @Test
  void everyLargeDocumentGivesRecordsOrANamedOutcomeInOneProcess(@TempDir Path folder)
      throws Exception {
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + HEAP_MEGABYTES + "m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                LargeDocument.class.getName(),
                folder.toString(),
                Integer.toString(HEAP_MEGABYTES))
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    List<String> lines = Files.readAllLines(output, UTF_8);
    assertThat(lines)
        .allMatch(
            line ->
                line.matches("\\w+ (\\d+ records|not-enough-memory|too-\\S+|no-structured-data)"))
        .hasSize(LargeDocument.values().length)
        .contains(
            "RSS_TEXT 2 records",
            "RSS_CDATA 2 records",
            "JSON_FEED_TEXT 2 records",
            "SITE_IDX_TEXT 2 records");
  }
}
