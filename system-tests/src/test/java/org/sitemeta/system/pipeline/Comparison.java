package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Locale;

/** Lets the contenders take turns at one latency, so that a machine's drift meets them all. */
final class Comparison {
  private static final String AGAIN = "sitemeta, second pass";
  private static final String POLITE = "sitemeta, a second's delay";

  private final Plan plan;
  private final int latency;
  private final Standings standings = new Standings();

  Comparison(Plan plan, int latencyMillis) {
    this.plan = plan;
    latency = latencyMillis;
  }

  void run() throws IOException, InterruptedException, SQLException {
    for (int round = 1; round <= plan.rounds(); round++) {
      ours();
      for (String name : plan.against()) {
        for (Yardstick yardstick : Yardstick.settings(name, latency)) {
          Run run = yardstick.run(plan.sites(), latency);
          standings.addYardstick(name, yardstick.toString(), shown(yardstick.toString(), run));
        }
      }
    }
    System.out.printf(
        Locale.ROOT, "%,d sites at %d ms, median of %d:%n", plan.sites(), latency, plan.rounds());
    standings.lines().forEach(line -> System.out.println("  " + line));
  }

  private void ours() throws IOException, InterruptedException, SQLException {
    try (Web web = new Web(latency);
        Up up = new Up(web, false, null)) {
      standings.addOurs(shown(Standings.OURS, Ours.firstPass(web, up, plan.sites())));
      if (latency == 0) {
        standings.addVariant(AGAIN, shown(AGAIN, Ours.secondPass(web, up, plan.sites())));
      }
    }
    if (latency > 0) {
      try (Web web = new Web(latency);
          Up up = new Up(web, true, null)) {
        standings.addVariant(POLITE, shown(POLITE, Ours.firstPass(web, up, plan.sites())));
      }
    }
  }

  private static Run shown(String name, Run run) {
    System.err.printf(Locale.ROOT, "    %-28s %s%n", name, run);
    return run;
  }
}
