package org.sitemeta.system.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a site takes on disk after a harvest, with no vacuum but the automatic one. */
final class Footprint {
  private static final String TABLES =
      """
      select relname, pg_total_relation_size(relid), pg_indexes_size(relid)
      from pg_stat_user_tables order by 2 desc""";
  private static final Pattern SEGMENT = Pattern.compile(".*/sitemeta\\.(.+)-\\d+/\\d+\\.log");

  /** An empty table with a few indexes takes less. */
  private static final long LISTED_BYTES = 128 << 10;

  private Footprint() {}

  static String of(Up up, int sites) throws IOException, SQLException {
    StringJoiner lines = new StringJoiner("\n");
    lines.add("  bytes a site in PostgreSQL, and of those in indexes:");
    long all = 0;
    long indexes = 0;
    try (Connection database = up.database();
        Statement sql = database.createStatement();
        ResultSet table = sql.executeQuery(TABLES)) {
      while (table.next()) {
        all += table.getLong(2);
        indexes += table.getLong(3);
        if (table.getLong(2) >= LISTED_BYTES) {
          lines.add(line(table.getString(1), table.getLong(2) / sites, table.getLong(3) / sites));
        }
      }
    }
    lines.add(line("all tables", all / sites, indexes / sites));
    lines.add("  write-ahead log: " + up.number("select pg_current_wal_lsn() - '0/0'") / sites);
    Map<String, Long> topics = topicBytes(up.folder.resolve("data/kafka"));
    topics.replaceAll((topic, bytes) -> bytes / sites);
    return lines.add("  topics: " + topics).toString();
  }

  private static String line(String name, long bytes, long inIndexes) {
    return String.format(Locale.ROOT, "    %-20s %,7d %,7d", name, bytes, inIndexes);
  }

  private static Map<String, Long> topicBytes(Path broker) throws IOException {
    Map<String, Long> bytes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(broker)) {
      for (Path file : files.toList()) {
        Matcher segment = SEGMENT.matcher(file.toString());
        if (segment.matches()) {
          bytes.merge(segment.group(1), file.toFile().length(), Long::sum);
        }
      }
    }
    return bytes;
  }
}
