package org.sitemeta.system.pipeline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shares out the CPU time since it was made, by the names of processes and threads. */
final class Costs {
  private static final int BUSIEST = 14;

  private enum Part {
    POSTGRESQL("PostgreSQL", "postgres"),
    TLS("fetcher, TLS tasks", "fetch-tls"),
    FETCHER("fetcher", "fetch"),
    PARSER("parser", "parser"),
    INDEX("index", "store|scheduler|publisher|submissions|urgent|search|restorer|io-|default-"),
    COMPILERS("JVM's compilers", "C[12] |Sweeper"),
    COLLECTOR("garbage collector", "GC |VM Thread"),
    KAFKA("Kafka and the rest", "$"),
    WEB("the web, not counted", "python|dnsmasq");

    private final String label;
    private final Pattern nameStart;

    Part(String label, String nameStart) {
      this.label = label;
      this.nameStart = Pattern.compile(nameStart);
    }

    static Part of(String name) {
      return Stream.of(values())
          .filter(part -> part.nameStart.matcher(name).lookingAt())
          .findFirst()
          .orElse(KAFKA);
    }
  }

  private final Map<Proc, Long> before = new HashMap<>();

  Costs() {
    threads().forEach(thread -> before.put(thread, cpuMillis(thread)));
  }

  /** Returns a line for each part, with its milliseconds over the divisor. */
  String over(double divisor, String unit) {
    Map<Part, Long> millis = new EnumMap<>(Part.class);
    Map<String, Long> byName = new HashMap<>();
    for (Proc thread : threads()) {
      long used = Math.max(0, cpuMillis(thread) - before.getOrDefault(thread, 0L));
      millis.merge(Part.of(thread.name()), used, Long::sum);
      byName.merge(thread.name().replaceAll("[-#]\\d.*", ""), used, Long::sum);
    }
    List<String> lines = new ArrayList<>();
    millis.forEach(
        (part, used) ->
            lines.add(
                String.format(
                    Locale.ROOT, "  %-22s %5.2f%s", part.label, (double) used / divisor, unit)));
    lines.add(
        byName.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(BUSIEST)
            .map(
                each ->
                    String.format(
                        Locale.ROOT, "%s %.2f", each.getKey(), (double) each.getValue() / divisor))
            .collect(Collectors.joining(", ", "  busiest threads: ", "")));
    return String.join(System.lineSeparator(), lines);
  }

  /** PostgreSQL's vacuums are processes that end, and leave their time to its first. */
  private static long cpuMillis(Proc thread) {
    return thread.cpuMillis()
        + (Part.of(thread.name()) == Part.POSTGRESQL ? thread.cpuMillisOfEndedChildren() : 0);
  }

  private static List<Proc> threads() {
    return ProcessHandle.current()
        .descendants()
        .flatMap(process -> Proc.of(process).threads().stream())
        .toList();
  }
}
