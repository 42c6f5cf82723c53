package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.places.PlaceBody;
import org.sitemeta.schemas.FieldChange;
import org.sitemeta.schemas.Profile;

/**
 * Writes the table of profiles' changes, and tells how far it can be read without missing one.
 *
 * <p>Positions come from a sequence, but transactions commit in another order. So a writer first
 * takes a shared advisory lock whose key is the sequence's last value. The lock excludes nobody: it
 * shows readers, through {@code pg_locks}, above which position rows may still appear.
 */
public final class ChangeLog {
  /** A lock's key has 32 bits for the position, which is enough to tell a short distance. */
  private static final String ANNOUNCE =
      """
      select pg_advisory_xact_lock_shared(
        'profile_change'::regclass::oid::int4, last_value::bit(32)::int4)
      from profile_change_position""";

  private static final String ANNOUNCED =
      """
      select objid::int8 from pg_locks
      where locktype = 'advisory' and objsubid = 2 and classid = 'profile_change'::regclass::oid
        and database = (select oid from pg_database where datname = current_database())""";

  /**
   * The upper half of a position follows the clock. The lower moves far, but by less than a lock's
   * key can tell, so that a writer which has announced itself is still waited for.
   */
  private static final String SKIP =
      """
      select setval('profile_change_position', last + 1000000000
        + (greatest(0, extract(epoch from now())::int8 / 16 - (last >> 32)) << 32))
      from nextval('profile_change_position') as last""";

  private static final String INSERT =
      """
      insert into profile_change (site, version, changed_at, erased, fields, body)
      select * from unnest(
        ?::text[], ?::int8[], ?::timestamptz[], ?::text[], ?::text[], ?::bytea[])""";

  /**
   * A version to record.
   *
   * @param erased why the site's history goes with it; null if it stays
   */
  public record Entry(ProfileVersion version, @Nullable String erased) {
    private List<FieldChange> changes() {
      Profile profile = version.profile();
      return profile == null || erased != null ? List.of() : profile.getChanges();
    }

    private String fields() {
      return changes().stream()
          .map(FieldChange::getField)
          .collect(Collectors.joining(" ", " ", " "));
    }

    private byte[] body() {
      Profile profile = version.profile();
      Profile holder = PlaceBody.blankProfile();
      holder.setReferences(profile == null ? List.of() : profile.getReferences());
      holder.setChanges(changes());
      return BodyCodec.PROFILES.encode(holder);
    }
  }

  private ChangeLog() {}

  /** Records versions of distinct sites. */
  public static void append(Connection connection, List<Entry> entries) throws SQLException {
    if (entries.isEmpty()) {
      return;
    }
    String[] erased =
        entries.stream()
            .filter(entry -> entry.erased() != null)
            .map(entry -> entry.version().site())
            .toArray(String[]::new);
    if (erased.length > 0) {
      Sql.update(connection, "delete from profile_change where site = any (?)", (Object) erased);
    }
    Sql.update(
        connection,
        ANNOUNCE + ";" + INSERT,
        entries.stream().map(entry -> entry.version().site()).toArray(String[]::new),
        entries.stream().mapToLong(entry -> entry.version().version()).toArray(),
        entries.stream()
            .map(entry -> entry.version().changedAt().toString())
            .toArray(String[]::new),
        entries.stream().map(Entry::erased).toArray(String[]::new),
        entries.stream().map(Entry::fields).toArray(String[]::new),
        entries.stream().map(Entry::body).toArray(byte[][]::new));
  }

  /**
   * Returns a position up to which no row will appear any more. Only a later statement of a READ
   * COMMITTED transaction is sure to see all those rows.
   */
  public static long completeUpTo(Connection connection) throws SQLException {
    long highest =
        Sql.one(connection, "select max(position) from profile_change", row -> row.getLong(1));
    int distance = 0;
    for (long announced : Sql.list(connection, ANNOUNCED, row -> row.getLong(1))) {
      distance = Math.max(distance, (int) (highest - announced));
    }
    return Math.max(0, highest - distance);
  }

  /**
   * Makes later positions pass all that were handed out, also after an earlier restore of the same
   * backup. It waits for the entries that are being written.
   */
  public static int skipPositions(Connection connection) throws SQLException {
    return Sql.update(connection, "lock table profile_change in share mode;" + SKIP);
  }

  /** Deletes some of the entries from before a time, and returns how many. */
  public static int deleteBefore(Connection connection, Instant time, int most)
      throws SQLException {
    return Sql.update(
        connection,
        """
        delete from profile_change where position = any (array(
          select position from profile_change where changed_at < ?
          order by changed_at limit ? for update skip locked))""",
        time,
        most);
  }
}
