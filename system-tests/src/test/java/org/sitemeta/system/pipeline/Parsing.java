package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The cases that need no servers. */
final class Parsing {
  private static final int STARTS = 11;

  private Parsing() {}

  static void inJmh() throws IOException, InterruptedException {
    run(
        new ProcessBuilder(Web.ROOT.resolve("parser-service/benchmark").toString(), "speed")
            .inheritIO());
  }

  static void fromTheShell() throws IOException, InterruptedException {
    Path file = Files.createTempFile("site", ".idx");
    try {
      Files.writeString(
          file, "Name: shop.test\nOrganization: A shop\nDescription: It sells things.\n");
      long[] millis = new long[STARTS];
      for (int i = 0; i < STARTS; i++) {
        long began = System.nanoTime();
        run(
            new ProcessBuilder(Web.ROOT.resolve("sitemeta").toString(), "parse", file.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD));
        millis[i] = (System.nanoTime() - began) / 1_000_000;
      }
      Arrays.sort(millis);
      System.out.printf(
          "sitemeta parse of a small file: median %d ms, most %d ms%n",
          millis[STARTS / 2], millis[STARTS - 1]);
    } finally {
      Files.delete(file);
    }
  }

  private static void run(ProcessBuilder program) throws IOException, InterruptedException {
    if (program.start().waitFor() != 0) {
      throw new IllegalStateException(String.join(" ", program.command()) + " failed");
    }
  }
}
