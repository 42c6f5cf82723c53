package org.sitemeta.index.api.profiles;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.http.Paging;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.search.query.QueryTimeout;
import org.sitemeta.index.search.query.TableSample;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.ProfileTable;
import org.sitemeta.schemas.Profile;

/** Finds profiles. Every call blocks. */
@Singleton
public final class ProfileQueries {
  private static final int SCAN_LIMIT = 1_000;

  /** A filter that one profile in this many passes is quicker to answer without the index. */
  private static final int COMMON = 100;

  private final Database database;
  private final Duration timeout;
  private final TableSample sample = new TableSample("profile");

  private record Match(int tier, Profile profile) {}

  ProfileQueries(Database database, Settings settings) {
    this.database = database;
    timeout = settings.get(IndexConfig.QUERY_TIMEOUT);
  }

  /** Returns the profile of a site, which is given as its key. */
  public Optional<Profile> find(String site) {
    return database
        .request(
            connection ->
                Sql.list(
                    connection,
                    "select body from profile where site = ? and body is not null",
                    row -> ProfileTable.STORED.decode(row.getBytes(1)),
                    site))
        .stream()
        .findAny();
  }

  /** Returns a page of the matches by site; those of a text in tiers, the best first. */
  public ProfilePage search(ProfileFilter filter, int limit, @Nullable String cursor) {
    String position = cursor == null ? "0:" : Paging.position(cursor);
    if (!position.matches("[0-%d]:.*".formatted(filter.maxTiers() - 1))) {
      throw QueryParameters.invalid("cursor", "is not the \"next\" of an answer to these filters");
    }
    int firstTier = position.charAt(0) - '0';
    PageRows<Match> page = new PageRows<>(limit);
    QueryTimeout.run(
        database,
        timeout,
        connection -> {
          List<TermCondition> tiers = filter.tiers(connection);
          for (int tier = firstTier; tier < tiers.size() && !page.hasMore(); tier++) {
            String after = tier == firstTier ? position.substring(2) : "";
            read(connection, tiers.get(tier), tier, after, limit, page);
          }
          return page;
        });
    return new ProfilePage(
        page.items().stream().map(Match::profile).toList(),
        page.hasMore()
            ? Paging.cursor(page.last().tier() + ":" + page.last().profile().getSite())
            : null);
  }

  /** As {@link #search}, in large pages. */
  public ProfilePage scan(ProfileFilter filter, @Nullable String cursor) {
    return search(filter, SCAN_LIMIT, cursor);
  }

  /**
   * Where matches are common, the next rows in order fill the page. The index of terms is asked
   * where they are rare, or prove rarer than the sample said.
   */
  private void read(
      Connection connection,
      TermCondition tier,
      int number,
      String after,
      int limit,
      PageRows<Match> page)
      throws SQLException {
    Sql.RowReader<Match> reader =
        row -> new Match(number, ProfileTable.STORED.decode(row.getBytes("body")));
    if (tier.hasNoTerms()) {
      String all = "select body from profile where site > ? and body is not null order by site";
      page.read(connection, all, reader, after);
      return;
    }
    int before = page.items().size();
    double share = sample.share(connection, tier);
    if (share * COMMON >= 1) {
      page.read(
          connection,
          """
          select body from (
            select site, terms, body from profile where site > ? order by site limit ?) next
          where %s order by site"""
              .formatted(tier.check("terms")),
          reader,
          after,
          Math.round(Math.max(COMMON, 3 / share) * (limit + 1)));
    }
    if (!page.hasMore()) {
      page.read(
          connection,
          """
          select (select body from profile p where p.site = m.site) as body from (
            select site from profile where %s offset 0) m
          where site > ? order by site"""
              .formatted(sample.sql(connection, tier, "terms")),
          reader,
          page.items().size() == before ? after : page.last().profile().getSite());
    }
  }
}
