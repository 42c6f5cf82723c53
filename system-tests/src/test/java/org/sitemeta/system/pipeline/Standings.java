package org.sitemeta.system.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rounds of one comparison, as medians and ratios. */
final class Standings {
  static final String OURS = "sitemeta";

  private final List<Run> ours = new ArrayList<>();
  private final Map<String, List<Run>> variants = new LinkedHashMap<>();
  private final Map<String, Map<String, List<Run>>> yardsticks = new LinkedHashMap<>();

  void addOurs(Run run) {
    ours.add(run);
  }

  /** Takes a run of sitemeta that is measured against its plain first pass. */
  void addVariant(String name, Run run) {
    add(variants, name, run);
  }

  void addYardstick(String program, String setting, Run run) {
    add(yardsticks.computeIfAbsent(program, unused -> new LinkedHashMap<>()), setting, run);
  }

  /** Returns the setting with the best median among those that have run most often. */
  String bestSetting(String program) {
    Map<String, List<Run>> settings = yardsticks.get(program);
    return settings.keySet().stream()
        .max(
            Comparator.<String>comparingInt(setting -> settings.get(setting).size())
                .thenComparingDouble(setting -> rate(settings.get(setting))))
        .orElseThrow();
  }

  /** Returns a line for each contestant. A program's ratio is that of its best setting. */
  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(line(OURS, ours, "")));
    variants.forEach(
        (name, runs) ->
            lines.add(line(name, runs, times(rate(runs) / rate(ours)) + " the first line")));
    for (String program : yardsticks.keySet()) {
      Map<String, List<Run>> settings = yardsticks.get(program);
      String best = bestSetting(program);
      String ratio = "sitemeta is " + times(rate(ours) / rate(settings.get(best))) + " this";
      settings.forEach((name, runs) -> lines.add(line(name, runs, name.equals(best) ? ratio : "")));
    }
    return lines;
  }

  private static void add(Map<String, List<Run>> runs, String name, Run run) {
    runs.computeIfAbsent(name, unused -> new ArrayList<>()).add(run);
  }

  private static double rate(List<Run> runs) {
    return Run.median(runs).sitesASecond();
  }

  private static String times(double ratio) {
    return String.format(Locale.ROOT, "%.2f times", ratio);
  }

  private static String line(String name, List<Run> runs, String remark) {
    var range = runs.stream().mapToDouble(Run::sitesASecond).summaryStatistics();
    return String.format(
            Locale.ROOT,
            "%-28s %s  (%,.0f to %,.0f sites/s)  %s",
            name,
            Run.median(runs),
            range.getMin(),
            range.getMax(),
            remark)
        .strip();
  }
}
