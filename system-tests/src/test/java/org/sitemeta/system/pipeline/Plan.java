package org.sitemeta.system.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the command line asks of the benchmark. */
record Plan(List<String> cases, int sites, int rounds, List<String> against) {
  static final List<String> CASES =
      List.of("0ms", "100ms", "large", "one-host", "urgent", "idle", "parsers", "parse");
  static final List<String> YARDSTICKS = List.of("stormcrawler", "scrapy", "bare", "bare-no-html");

  /** Reads the arguments whole, so that a slip in them shows before an hour has passed. */
  static Plan of(String... args) {
    List<String> cases = new ArrayList<>();
    int sites = 20_000;
    int rounds = 3;
    List<String> against = YARDSTICKS;
    for (String arg : args) {
      String[] option = arg.split("=", 2);
      if (option.length == 1) {
        cases.add(oneOf(CASES, arg, "case"));
        continue;
      }
      switch (option[0]) {
        case "sites" -> sites = count(arg, option[1]);
        case "rounds" -> rounds = count(arg, option[1]);
        case "against" ->
            against =
                Arrays.stream(option[1].split(",", -1))
                    .filter(name -> !name.isEmpty())
                    .map(name -> oneOf(YARDSTICKS, name, "yardstick"))
                    .toList();
        default ->
            throw new IllegalArgumentException(
                "there is no option " + option[0] + ", only sites, rounds, against");
      }
    }
    return new Plan(cases.isEmpty() ? CASES : List.copyOf(cases), sites, rounds, against);
  }

  /** Tells whether some case will run this yardstick. */
  boolean needs(String yardstick) {
    return against.contains(yardstick) && (cases.contains("0ms") || cases.contains("100ms"));
  }

  private static String oneOf(List<String> names, String name, String what) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "there is no " + what + " " + name + ", only " + String.join(", ", names));
    }
    return name;
  }

  private static int count(String arg, String value) {
    if (!value.matches("[1-9]\\d{0,7}")) {
      throw new IllegalArgumentException(arg + " needs a whole number from 1 to 99999999");
    }
    return Integer.parseInt(value);
  }
}
