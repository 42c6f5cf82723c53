package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Locale;

/**
 * One harvest of the workload by sitemeta, from the submission until each site's last message can
 * be read.
 *
 * @param details lines that say where the CPU time and the memory went
 */
record Pass(Run run, String details) {
  /** The transactions that last wrote the rows. */
  private static final String WRITERS =
      "select (select sum(xmin::text::bigint) from adjunct) + (select sum(xmin::text::bigint) from profile)";

  static Pass first(Web web, Up up, Variant variant) throws IOException, InterruptedException {
    // The release makes no profiles. It sends a site's status with its last records.
    Pass pass = timed(web, up, variant == Variant.RELEASE ? "statuses" : "profiles");
    web.checkAllServed(web.workload.sites());
    return pass;
  }

  /** Submits the sites again, and checks that no adjunct or profile is written or published. */
  static Pass second(Web web, Up up) throws IOException, InterruptedException, SQLException {
    long before = up.number(WRITERS);
    try (TopicWatch records = new TopicWatch(up, "records");
        TopicWatch profiles = new TopicWatch(up, "profiles")) {
      Pass pass = timed(web, up, "statuses");
      boolean written = up.number(WRITERS) != before;
      if (written || records.growth() != 0 || profiles.growth() != 0) {
        throw new IllegalStateException(
            "the second pass wrote %s rows, and moved the records topic by %d and the profiles topic by %d"
                .formatted(written ? "some" : "no", records.growth(), profiles.growth()));
      }
      return new Pass(pass.run, pass.details + "\n  no adjunct or profile written or published");
    }
  }

  private static Pass timed(Web web, Up up, String topic) throws IOException, InterruptedException {
    int sites = web.workload.sites();
    try (TopicWatch watch = new TopicWatch(up, topic);
        Usage usage = new Usage(web)) {
      Costs costs = new Costs();
      long began = System.currentTimeMillis();
      up.submit(0, sites);
      watch.awaitSettled(sites);
      double cpu = (double) usage.cpuSince(began) / sites;
      String shares = costs.over(sites, " ms a site");
      double memory = (double) usage.peakMegabytes();
      TopicWatch.Arrival last = watch.checkKeys(sites);
      return new Pass(
          new Run(sites * 1e3 / (double) (last.epochMillis() - began), cpu, memory),
          String.format(
              Locale.ROOT,
              "%s%n  %,d messages on the %s topic; at the peak PostgreSQL had %,d MB",
              shares,
              last.messages(),
              topic,
              usage.databaseMegabytes()));
    }
  }
}
