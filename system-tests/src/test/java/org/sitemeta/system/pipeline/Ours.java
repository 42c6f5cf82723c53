package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.stream.Stream;

/** Times sitemeta from a submission until its last message can be read. */
final class Ours {
  private Ours() {}

  static Run firstPass(Web web, Up up, int sites) throws IOException, InterruptedException {
    // Each home page also gives its html record, which the baselines have no equal of.
    Run run = pass(web, up, sites, "sitemeta.records", sites * (Web.RECORDS_A_SITE + 1L));
    web.checkAllAsked(sites);
    return run;
  }

  /** Submits the sites again, and checks that no adjunct is written and no record published. */
  static Run secondPass(Web web, Up up, int sites)
      throws IOException, InterruptedException, SQLException {
    String writes = "select sum(xmin::text::bigint) from adjunct";
    long before = number(up, writes);
    try (TopicWatch records = new TopicWatch(up, "sitemeta.records")) {
      Run run = pass(web, up, sites, "sitemeta.statuses", sites);
      if (records.growth() != 0 || number(up, writes) != before) {
        throw new IllegalStateException("the second pass wrote adjuncts or published records");
      }
      return run;
    }
  }

  /** Says what a site takes on disk after a first pass. */
  static String footprint(Up up, int sites) throws IOException, SQLException {
    StringBuilder words = new StringBuilder("bytes a site:");
    for (String table : new String[] {"domain", "target", "source", "adjunct"}) {
      words.append(
          String.format(
              Locale.ROOT,
              " table %s %,d,",
              table,
              number(up, "select pg_total_relation_size('" + table + "')") / sites));
    }
    words.append(
        String.format(
            Locale.ROOT,
            " of which search terms %,d, write-ahead log %,d",
            number(up, "select pg_relation_size('adjunct_terms')") / sites,
            number(up, "select pg_current_wal_lsn() - '0/0'") / sites));
    for (String topic :
        new String[] {"submissions", "visits", "documents", "parsed", "records", "statuses"}) {
      try (Stream<Path> files = Files.walk(up.folder.resolve("data/kafka"))) {
        long bytes =
            files
                .filter(
                    file -> file.toString().matches(".*/sitemeta\\." + topic + "-\\d+/\\d+\\.log"))
                .mapToLong(file -> file.toFile().length())
                .sum();
        words.append(String.format(Locale.ROOT, ", topic %s %,d", topic, bytes / sites));
      }
    }
    return words.toString();
  }

  static long number(Up up, String sql) throws IOException, SQLException {
    try (Connection database = up.database();
        Statement statement = database.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      row.next();
      return row.getLong(1);
    }
  }

  private static Run pass(Web web, Up up, int sites, String topic, long messages)
      throws IOException, InterruptedException {
    try (TopicWatch watch = new TopicWatch(up, topic);
        Usage usage = new Usage(web)) {
      long[] cpu = new long[1];
      long began = System.currentTimeMillis();
      up.submit(0, sites);
      long ended = watch.awaitExactly(messages, () -> cpu[0] = usage.cpuSince(began));
      return new Run(
          sites * 1e3 / (double) (ended - began),
          (double) cpu[0] / sites,
          (double) usage.peakMegabytes());
    }
  }
}
