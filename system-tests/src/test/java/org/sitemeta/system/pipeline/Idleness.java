package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Locale;

/** Measures what a large schedule costs while nothing is due, and what picking from it costs. */
final class Idleness {
  private static final int WATCH_MILLIS = 60_000;
  private static final int PICKS = 201;
  private static final int DUE = 500;

  /** Copies of one harvested domain's row, due within six days of it. None is ever opened. */
  private static final String FILL =
      """
      insert into domain
      select 'idle' || n || '.test', line, due_at + n::bigint * 7919 %% 518400000, live, pending,
        troubled, outcomes, null, summary, child_bytes
      from domain, generate_series(%d, %d) n where domain = 'site0.test'""";

  /** The scheduler's statement, as at the time when the first few hundred are due. */
  private static final String PICK =
      "select domain, summary from domain where line = 3::int2 and due_at <= %d order by due_at limit %d for update skip locked";

  private Idleness() {}

  static void run() throws IOException, InterruptedException, SQLException {
    try (Web web = new Web();
        Up up = new Up(web, Variant.DEFAULTS);
        TopicWatch records = new TopicWatch(up, "records");
        Connection database = up.database();
        Statement sql = database.createStatement()) {
      up.post("submissions", "http://site0.test/smbmeta.xml");
      records.awaitSettled(1);
      sql.execute(FILL.formatted(1, 50_000));
      double few = pickMillis(up, database, sql);
      sql.execute(FILL.formatted(50_001, 5_000_000));
      double many = pickMillis(up, database, sql);
      try (Usage usage = new Usage(web)) {
        Costs costs = new Costs();
        long began = System.currentTimeMillis();
        Thread.sleep(WATCH_MILLIS);
        System.out.printf(
            Locale.ROOT,
            "five million scheduled, none due: %.1f%% of a core%n",
            usage.cpuSince(began) * 100.0 / WATCH_MILLIS);
        System.out.println(costs.over(WATCH_MILLIS / 100.0, "%"));
      }
      System.out.printf(
          Locale.ROOT,
          "picking %d due: %.2f ms among 50,000, %.2f ms among five million, ratio %.2f%n",
          DUE,
          few,
          many,
          many / few);
    }
  }

  private static double pickMillis(Up up, Connection database, Statement sql)
      throws IOException, SQLException {
    sql.execute("vacuum analyze domain");
    sql.execute("checkpoint");
    long until =
        up.number(
            "select due_at from domain where line = 3 and due_at is not null order by due_at offset "
                + DUE
                + " limit 1");
    database.setAutoCommit(false);
    double[] times = new double[PICKS];
    for (int i = 0; i < PICKS; i++) {
      long began = System.nanoTime();
      sql.execute(PICK.formatted(until, DUE));
      times[i] = (double) (System.nanoTime() - began) / 1e6;
      database.rollback();
    }
    database.setAutoCommit(true);
    Arrays.sort(times);
    return times[PICKS / 2];
  }
}
