package org.sitemeta.parser.benchmark;

import java.util.List;
import java.util.Locale;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.properties.Readings;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.testing.Specimen;

/** Prints the time to parse 5 MB and 50 MB in each format. Arguments name the specimens to run. */
public final class GrowthBenchmark {
  private static final Parser PARSER = new Parser(Options.DEFAULT);

  private record Timing(double millis, int bytes, String outcome) {
    double perByte() {
      return millis / bytes;
    }
  }

  private GrowthBenchmark() {}

  public static void main(String[] args) {
    System.out.println(
        "| Specimen | 5 MB, ms | 50 MB, ms | Time a byte, 50 MB over 5 MB | At 5 MB | At 50 MB |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    for (Specimen specimen : Specimen.values()) {
      if (args.length == 0 || List.of(args).contains(specimen.label())) {
        Timing small = best(specimen, 5_000_000, 5);
        Timing large = best(specimen, 50_000_000, 1);
        System.out.printf(
            Locale.ROOT,
            "| %s | %.0f | %.0f | %.2f | %s | %s |%n",
            specimen.label(),
            small.millis(),
            large.millis(),
            large.perByte() / small.perByte(),
            small.outcome(),
            large.outcome());
      }
    }
  }

  private static Timing best(Specimen specimen, int size, int rounds) {
    ParseInput input = Readings.input(specimen, specimen.ofSize(size), specimen.mediaType());
    double best = Double.MAX_VALUE;
    String outcome = "";
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      outcome = describe(PARSER.parse(input));
      best = Math.min(best, (System.nanoTime() - start) / 1e6);
    }
    return new Timing(best, input.bytes().length, outcome);
  }

  private static String describe(ParseResult result) {
    if (result.reason() != null) {
      return result.outcome().text() + ", " + result.reason();
    }
    return result.entries().size()
        + " adjuncts"
        + (result.diagnostics().isEmpty() ? "" : ", " + result.diagnostics().get(0).getCode());
  }
}
