package org.sitemeta.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.sitemeta.testing.Servers;

/** A database in which each domain is one JSON document, as the first four migrations leave it. */
class LegacyConversionIT {
  private static final int DOMAINS = 700;

  private static final String FILL =
      """
      insert into domain
      select name, null, null, true, false, false, ' absent:http-404 ', replace('{
        "targets": {"@/f": {"target": "https://@/f", "reference": "r", "once": true,
          "stamp": {"time": 1, "partition": 0, "offset": 0, "line": 1}}},
        "sources": {"@/f": {"role": "document", "url": "https://@/f", "once": true, "fetchedAt": 2,
          "outcome": {"name": "absent", "reason": "http-404"}}},
        "submittedAt": 1, "completedAt": 2}', '@', name)
      from (select 'd' || n || '.test' as name from generate_series(1, %1$d) n) names;
      insert into counter values ('domains', 0, %1$d), ('absent', 0, %1$d);
      insert into domain values ('d2-damaged.test', null, null, false, false, false, '', '{')"""
          .formatted(DOMAINS);

  @Test
  void everyDomainIsConvertedInTheBackgroundAndReadsTheSameBeforeAndAfter() throws SQLException {
    Map<String, String> settings = Servers.shared().newDatabaseSettings();
    migrate(settings, "4");
    try (Connection old = connect(settings);
        Statement sql = old.createStatement()) {
      sql.execute(FILL);
      migrate(settings, "latest");
      assertThatThrownBy(() -> sql.execute("select domain, state from domain for update"))
          .as("an earlier release's statement")
          .isInstanceOfSatisfying(
              SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("42703"));
      // A locked row stands for a conversion that has not come this far.
      old.setAutoCommit(false);
      sql.execute("select from domain where domain = 'd99.test' for update");

      try (Rig rig = new Rig(settings)) {
        JsonNode before = rig.awaitDone("d99.test");
        assertThat(before.at("/targets/0/reference").asText()).isEqualTo("r");
        assertThat(rig.count("source where domain = 'd99.test'")).isZero();
        old.rollback();

        await().atMost(Duration.ofMinutes(1)).until(() -> rig.count("legacy_conversion") == 0);
        assertThat(rig.count("source")).isEqualTo(DOMAINS);
        assertThat(rig.count("target")).isEqualTo(DOMAINS);
        assertThat(rig.count("domain where legacy_state is not null"))
            .as("the damaged one")
            .isOne();
        assertThat(rig.call("GET", "/v1/domains/d99.test")).isEqualTo(before);
        JsonNode stats = rig.call("GET", "/v1/stats");
        assertThat(stats.path("domains").asInt()).isEqualTo(DOMAINS);
        assertThat(stats.at("/outcomes/absent").asInt()).isEqualTo(DOMAINS);
      }
    }
  }

  private static void migrate(Map<String, String> settings, String version) {
    Flyway.configure()
        .dataSource(
            settings.get("sitemeta.database.url"),
            settings.get("sitemeta.database.user"),
            settings.get("sitemeta.database.password"))
        .locations("classpath:org/sitemeta/index/migrations")
        .placeholderReplacement(false)
        .target(version)
        .load()
        .migrate();
  }

  private static Connection connect(Map<String, String> settings) throws SQLException {
    return DriverManager.getConnection(
        settings.get("sitemeta.database.url"),
        settings.get("sitemeta.database.user"),
        settings.get("sitemeta.database.password"));
  }
}
