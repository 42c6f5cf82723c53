package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Locale;

/**
 * Harvests ten times the sites in a small heap, and shows where a site's cost goes at each size.
 */
final class Growth {
  private static final int TIMES_THE_SITES = 10;

  private Growth() {}

  static void run(Plan plan) throws IOException, InterruptedException, SQLException {
    int sites = plan.sites() * TIMES_THE_SITES;
    Run few = harvest(plan.sites(), null);
    Run many = harvest(sites, "512m");
    System.out.printf(
        Locale.ROOT,
        "%.0f%% of the rate at %,d sites%n",
        100 * many.sitesASecond() / few.sitesASecond(),
        plan.sites());
    if (plan.against().contains("stormcrawler")) {
      Yardstick yardstick = new Yardstick("stormcrawler", 100);
      Run theirs = yardstick.run(sites, 0);
      System.out.printf(
          Locale.ROOT,
          "%,d sites, %s: %s  sitemeta is %.2f times this%n",
          sites,
          yardstick,
          theirs,
          many.sitesASecond() / theirs.sitesASecond());
    }
  }

  private static Run harvest(int sites, String heap)
      throws IOException, InterruptedException, SQLException {
    try (Web web = new Web(0);
        Up up = new Up(web, false, heap)) {
      Costs costs = new Costs();
      Run run = Ours.firstPass(web, up, sites);
      System.out.printf(
          Locale.ROOT,
          "%,d sites, %s heap: %s%n%s%n  %s%n",
          sites,
          heap == null ? "default" : heap,
          run,
          costs.over(sites, " ms a site"),
          Ours.footprint(up, sites));
      return run;
    }
  }
}
