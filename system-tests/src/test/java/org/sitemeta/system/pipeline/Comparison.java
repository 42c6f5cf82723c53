package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** Lets the contestants take turns at one workload, so that a machine's drift meets them all. */
final class Comparison {
  private static final String SECOND_PASS = "sitemeta, second pass";

  private final Plan plan;
  private final Workload workload;
  private final Standings standings = new Standings();

  Comparison(Plan plan, Workload workload) {
    this.plan = plan;
    this.workload = workload;
  }

  void run() throws IOException, InterruptedException, SQLException {
    System.out.println(workload);
    for (int round = 1; round <= plan.rounds(); round++) {
      ours(round == 1);
      for (String name : plan.against()) {
        if (Plan.YARDSTICKS.contains(name)) {
          yardstick(name, round == 1);
        }
      }
      for (Variant variant : Variant.values()) {
        if (plan.against().contains(variant.label())) {
          variant(variant);
        }
      }
    }
    System.out.printf(Locale.ROOT, "%s, median of %d:%n", workload, plan.rounds());
    standings.lines().forEach(line -> System.out.println("  " + line));
  }

  /** The first round's pipeline also gives the figures that need no yardstick. */
  private void ours(boolean first) throws IOException, InterruptedException, SQLException {
    try (Web web = new Web(workload);
        Up up = new Up(web, Variant.DEFAULTS)) {
      Pass pass = Pass.first(web, up, Variant.DEFAULTS);
      standings.addOurs(shown(Standings.OURS, pass.run()));
      if (!first) {
        return;
      }
      System.out.println(pass.details());
      System.out.println("  a site: " + web.traffic());
      System.out.println(Footprint.of(up, workload.sites()));
      if (workload.latencyMillis() == 0 && workload.addresses() == 0) {
        Pass second = Pass.second(web, up);
        standings.addVariant(SECOND_PASS, shown(SECOND_PASS, second.run()));
        System.out.println(second.details());
        System.out.println("  urgent, idle: " + Urgency.untilReadable(up, workload.sites()));
      }
    }
  }

  private void variant(Variant variant) throws IOException, InterruptedException {
    try (Web web = new Web(workload);
        Up up = new Up(web, variant)) {
      String name = "sitemeta, " + variant.label();
      standings.addVariant(name, shown(name, Pass.first(web, up, variant).run()));
    }
  }

  /** The first round tries each setting, and the others run the best. */
  private void yardstick(String name, boolean first) throws IOException, InterruptedException {
    List<Yardstick> settings = Yardstick.settings(name, workload, plan.threads());
    for (Yardstick setting : settings) {
      if (first || setting.toString().equals(standings.bestSetting(name))) {
        standings.addYardstick(
            name, setting.toString(), shown(setting.toString(), setting.run(workload)));
      }
    }
  }

  private static Run shown(String name, Run run) {
    System.out.printf(Locale.ROOT, "    %-28s %s%n", name, run);
    return run;
  }
}
