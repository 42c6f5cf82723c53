package org.sitemeta.system.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What the command line asks of the benchmark.
 *
 * @param against the yardsticks, and the variants of sitemeta, that take turns with it
 * @param threads StormCrawler's settings to try; none for the usual ones
 */
record Plan(
    List<String> cases,
    int sites,
    int rounds,
    List<String> against,
    List<Integer> threads,
    int addresses,
    Path warc) {
  private static final List<String> REAL_CASES =
      List.of("real", "real-100ms", "resolver", "resolver-100ms", "enrich");
  static final List<String> CASES =
      Stream.concat(
              REAL_CASES.stream(),
              Stream.of("invented", "one-host", "urgent", "idle", "parsers", "parse"))
          .toList();
  static final List<String> YARDSTICKS = List.of("stormcrawler", "bare", "scrapy");

  private static final List<String> CONTESTANTS =
      Stream.concat(YARDSTICKS.stream(), Stream.of(Variant.values()).skip(1).map(Variant::label))
          .toList();
  private static final int MAX_ADDRESSES = 254;

  /** Reads the arguments whole, so that a slip in them shows before an hour has passed. */
  static Plan of(String... args) {
    List<String> cases = new ArrayList<>();
    int sites = 10_000;
    int rounds = 3;
    int addresses = 250;
    List<String> against = List.of("stormcrawler");
    List<Integer> threads = List.of();
    String shared = Objects.requireNonNullElse(System.getenv("SHARED"), "../shared");
    Path warc = Web.ROOT.resolve(shared).resolve("companies/home.warc.gz");
    for (String arg : args) {
      String[] option = arg.split("=", 2);
      if (option.length == 1) {
        cases.add(oneOf(CASES, arg, "case"));
        continue;
      }
      switch (option[0]) {
        case "sites" -> sites = count(arg, option[1], 99_999_999);
        case "rounds" -> rounds = count(arg, option[1], 99);
        case "addresses" -> addresses = count(arg, option[1], MAX_ADDRESSES);
        case "warc" -> warc = Path.of(option[1]).toAbsolutePath();
        case "threads" -> threads = split(option[1]).map(each -> count(arg, each, 9_999)).toList();
        case "against" ->
            against = split(option[1]).map(name -> oneOf(CONTESTANTS, name, "contestant")).toList();
        default ->
            throw new IllegalArgumentException(
                "there is no option %s, only sites, rounds, against, threads, addresses, warc, build=no"
                    .formatted(option[0]));
      }
    }
    return new Plan(
        cases.isEmpty() ? CASES : List.copyOf(cases),
        sites,
        rounds,
        against,
        threads,
        addresses,
        warc);
  }

  /** Returns the real pages at a latency, on so many addresses, or with 0 behind no resolver. */
  Workload real(int latencyMillis, int addresses) {
    return new Workload(warc, sites, latencyMillis, addresses);
  }

  /** Tells whether some case will run Scrapy, which reads only the invented sites. */
  boolean needsScrapy() {
    return against.contains("scrapy") && cases.contains("invented");
  }

  /** Throws if some case needs real pages and there are none. */
  void checkWarc() {
    if (cases.stream().anyMatch(REAL_CASES::contains) && !Files.isReadable(warc)) {
      throw new IllegalArgumentException(
          "cannot read " + warc + ": name a WARC file of home pages with warc=FILE");
    }
  }

  private static Stream<String> split(String list) {
    return Stream.of(list.split(",", -1)).filter(each -> !each.isEmpty());
  }

  private static String oneOf(List<String> names, String name, String what) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "there is no " + what + " " + name + ", only " + String.join(", ", names));
    }
    return name;
  }

  private static int count(String arg, String value, int most) {
    if (!value.matches("[1-9]\\d{0,7}") || Integer.parseInt(value) > most) {
      throw new IllegalArgumentException(arg + " needs a whole number from 1 to " + most);
    }
    return Integer.parseInt(value);
  }
}
