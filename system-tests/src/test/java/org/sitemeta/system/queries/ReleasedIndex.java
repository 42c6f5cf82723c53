package org.sitemeta.system.queries;

import java.util.HashMap;
import java.util.Map;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.ServiceJar;

/** The last release's index, in a schema of its own, reading the benchmark's adjuncts. */
final class ReleasedIndex {
  private static final String URL = "sitemeta.database.url";

  private ReleasedIndex() {}

  /** Takes the database and the settings of the index that is measured. */
  static ServiceJar.Replica start(Database database, Map<String, String> ours) {
    database.transaction(
        c -> Sql.update(c, "drop schema if exists released cascade; create schema released"));
    Map<String, String> settings = new HashMap<>(ours);
    settings.putAll(Servers.shared().newKafkaSettings());
    settings.computeIfPresent(
        URL, (key, url) -> url + (url.contains("?") ? "&" : "?") + "currentSchema=released");
    ServiceJar.Replica release =
        ServiceJar.INDEX.startFrom(
            Outside.release(), settings, "-XX:TieredStopAtLevel=4", "-Xmx2g");
    try {
      release.awaitReady();
      database.transaction(
          c ->
              Sql.update(
                  c,
                  """
                  alter table released.adjunct rename to unused;
                  create view released.adjunct as select * from adjunct"""));
      return release;
    } catch (RuntimeException | AssertionError e) {
      release.close();
      throw e;
    }
  }
}
