package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.ProfileViewColumns.Column;
import org.sitemeta.index.store.words.VocabularyWriter;
import org.sitemeta.index.terms.ProfileTerms;
import org.sitemeta.index.terms.WordList;
import org.sitemeta.schemas.Profile;

/** Reads and writes the rows of profiles, inside the caller's transaction. */
public final class ProfileTable {
  /** Reads and writes the bodies of profiles and changes. */
  public static final List<String> STATES =
      List.of("ok", "empty", "parked", "blocked", "moved", "disallowed", "unreachable");

  private static final int MAX_BYTES = 900 << 10;

  private static final String UPSERT =
      """
      insert into profile (site, domain, version, changed_at, terms, body, %1$s)
      select site, domain, version, changed_at, (?::int8[])[first_term:last_term], body, %2$s
      from unnest(?::text[], ?::text[], ?::int8[], ?::timestamptz[], ?::int4[], ?::int4[],
          ?::bytea[], %3$s)
        as incoming (site, domain, version, changed_at, first_term, last_term, body, %1$s)
      on conflict (site) do update set
        domain = excluded.domain, version = excluded.version, changed_at = excluded.changed_at,
        terms = excluded.terms, body = excluded.body, %4$s"""
          .formatted(
              columns(Column::name),
              columns(column -> column.name() + "::" + column.type()),
              columns(column -> "?::text[]"),
              columns(column -> column.name() + " = excluded." + column.name()));

  private ProfileTable() {}

  /** Returns the current version of each of these sites that has or had a profile. */
  public static Map<String, ProfileVersion> read(Connection connection, Collection<String> sites)
      throws SQLException {
    Map<String, ProfileVersion> found = new HashMap<>();
    if (!sites.isEmpty()) {
      Sql.list(
              connection,
              """
              select site, domain, version, changed_at, body
              from unnest(?::text[]) as wanted (site) join profile using (site)""",
              row -> {
                byte[] body = row.getBytes(5);
                return new ProfileVersion(
                    row.getString(1),
                    row.getString(2),
                    row.getLong(3),
                    row.getObject(4, OffsetDateTime.class).toInstant(),
                    body == null ? null : BodyCodec.PROFILES.decode(body));
              },
              (Object) sites.toArray(String[]::new))
          .forEach(each -> found.put(each.site(), each));
    }
    return found;
  }

  /** Returns those of these sites that have a profile. */
  static Set<String> existing(Connection connection, Collection<String> sites) throws SQLException {
    return sites.isEmpty()
        ? Set.of()
        : Set.copyOf(
            Sql.list(
                connection,
                "select site from profile where site = any (?) and body is not null",
                row -> row.getString(1),
                (Object) sites.toArray(String[]::new)));
  }

  /** Stores versions of distinct sites, and has them published. */
  public static void write(Connection connection, List<ProfileVersion> versions, long now)
      throws SQLException {
    int size = versions.size();
    if (size == 0) {
      return;
    }
    LongStream.Builder terms = LongStream.builder();
    int[] firsts = new int[size];
    int[] lasts = new int[size];
    byte[][] bodies = new byte[size][];
    var words = new WordList();
    int count = 0;
    long bytes = 0;
    for (int i = 0; i < size; i++) {
      Profile profile = versions.get(i).profile();
      long[] own = profile == null ? new long[0] : ProfileTerms.of(profile, words);
      Arrays.stream(own).forEach(terms);
      firsts[i] = count + 1;
      count += own.length;
      lasts[i] = count;
      if (profile != null) {
        bodies[i] = BodyCodec.compress(encode(profile));
        bytes += BodyCodec.length(bodies[i]);
      }
    }
    String[] sites = versions.stream().map(ProfileVersion::site).toArray(String[]::new);
    long[] numbers = versions.stream().mapToLong(ProfileVersion::version).toArray();
    List<Object> values = new ArrayList<>();
    values.add(terms.build().toArray());
    values.add(sites);
    values.add(versions.stream().map(ProfileVersion::domain).toArray(String[]::new));
    values.add(numbers);
    values.add(versions.stream().map(each -> each.changedAt().toString()).toArray(String[]::new));
    values.addAll(List.of(firsts, lasts, bodies));
    for (Column column : ProfileViewColumns.ALL) {
      values.add(
          versions.stream().map(each -> column.textOf(each.profile())).toArray(String[]::new));
    }
    Sql.update(connection, UPSERT, values.toArray());
    VocabularyWriter.add(connection, words);
    Sql.update(
        connection,
        "insert into profile_outbox (created_at, bytes, sites, versions) values (?, ?, ?::text[], ?)",
        now,
        bytes,
        sites,
        numbers);
  }

  /** Only a profile that is too large for a Kafka message loses its evidence and its changes. */
  private static byte[] encode(Profile profile) {
    byte[] body = BodyCodec.PROFILES.encode(profile);
    if (body.length > MAX_BYTES) {
      body =
          BodyCodec.PROFILES.encode(
              Profile.newBuilder(profile).setEvidence(List.of()).setChanges(List.of()).build());
    }
    return body;
  }

  private static String columns(Function<Column, String> part) {
    return ProfileViewColumns.ALL.stream().map(part).collect(Collectors.joining(", "));
  }
}
