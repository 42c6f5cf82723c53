package org.sitemeta.index.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.FieldCountDeltas;
import org.sitemeta.index.store.profiles.ProfileTable;

/**
 * How many profiles there are, and what is still to be done for them.
 *
 * @param unpublished the entries of their outbox
 * @param topicUnavailable whether those wait for a topic that is missing or forbidden
 * @param backfilling whether sites from before an upgrade may still lack their profiles
 */
public record ProfileCounts(
    Map<String, Long> byState, long unpublished, boolean topicUnavailable, boolean backfilling) {
  static final ProfileCounts NONE = new ProfileCounts(Map.of(), 0, false, false);

  public static ProfileCounts read(Connection connection, CounterTable counters)
      throws SQLException {
    Map<String, Long> byState = new LinkedHashMap<>();
    ProfileTable.STATES.forEach(state -> byState.put(state, counters.get(counterOf(state))));
    return Sql.one(
        connection,
        """
        select (select sum(cardinality(sites)) from profile_outbox), topic_unavailable,
          exists (select from profile_backfill)
        from profile_control""",
        row -> new ProfileCounts(byState, row.getLong(1), row.getBoolean(2), row.getBoolean(3)));
  }

  /** Returns how many profiles have each of the main fields. */
  public static Map<String, Long> byField(CounterTable counters) {
    Map<String, Long> byField = new LinkedHashMap<>();
    for (String field : FieldCountDeltas.FIELDS) {
      byField.put(field, counters.get(counterOf(FieldCountDeltas.nameOf(field))));
    }
    return byField;
  }

  public long total() {
    return byState.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Returns the name of the stored counter of the profiles in a state, or with a field. */
  static String counterOf(String state) {
    return "profiles:" + state;
  }
}
