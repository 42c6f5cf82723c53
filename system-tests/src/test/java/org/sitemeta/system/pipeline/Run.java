package org.sitemeta.system.pipeline;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** What one harvest of many sites took. */
record Run(double sitesASecond, double cpuMillisASite, double peakMegabytes) {
  static Run median(List<Run> runs) {
    return new Run(
        middle(runs, Run::sitesASecond),
        middle(runs, Run::cpuMillisASite),
        middle(runs, Run::peakMegabytes));
  }

  private static double middle(List<Run> runs, ToDoubleFunction<Run> figure) {
    double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,6.0f sites/s %6.2f ms of CPU a site %,6.0f MB",
        sitesASecond,
        cpuMillisASite,
        peakMegabytes);
  }
}
