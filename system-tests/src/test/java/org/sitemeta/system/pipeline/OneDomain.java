package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.sitemeta.embedded.Folders;

/** Times {@code enrich} of one domain from the shell, in turn with the release's harvest of it. */
final class OneDomain {
  private static final String SITE = "site0.test";

  /** The first starts unpack and cache what the later ones find ready. */
  private static final int WARM_UP = 2;

  private OneDomain() {}

  static void run(Plan plan) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("sitemeta-bench");
    try (Web web = new Web(new Workload(plan.warc(), 1, 0, 0))) {
      Path table = Files.writeString(folder.resolve("table.csv"), "website\n" + SITE + "\n");
      Path output = folder.resolve("output");
      List<Long> ours = new ArrayList<>();
      List<Long> released = new ArrayList<>();
      for (int round = 0; round < WARM_UP + plan.rounds(); round++) {
        released.add(millis(Variant.RELEASE.command(web, "harvest", SITE), output));
        ours.add(millis(Variant.DEFAULTS.command(web, "enrich", table.toString()), output));
        if (Files.readAllLines(output).stream().noneMatch(row -> row.startsWith(SITE + ","))) {
          throw new IllegalStateException("enrich gave no row:\n" + Files.readString(output));
        }
        Variant.awaitClassFile();
      }
      web.checkAllServed(ours.size() + released.size());
      System.out.printf(
          Locale.ROOT,
          "one domain, median of %d: enrich %,d ms, the release's harvest %,d ms, ratio %.2f%n"
              + "  each start: %s and %s%n",
          plan.rounds(),
          median(ours),
          median(released),
          (double) median(ours) / (double) median(released),
          ours,
          released);
    } finally {
      Folders.delete(folder);
    }
  }

  private static long millis(ProcessBuilder command, Path output)
      throws IOException, InterruptedException {
    long began = System.nanoTime();
    if (command.redirectErrorStream(true).redirectOutput(output.toFile()).start().waitFor() != 0) {
      throw new IllegalStateException(command.command() + " failed:\n" + Files.readString(output));
    }
    return (System.nanoTime() - began) / 1_000_000;
  }

  private static long median(List<Long> millis) {
    return millis.stream().skip(WARM_UP).sorted().toList().get((millis.size() - WARM_UP) / 2);
  }
}
