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
import org.sitemeta.index.api.profiles.ProfileFilter.Tier;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.search.query.QueryTimeout;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.ProfileTable;
import org.sitemeta.schemas.Profile;

/** Finds profiles. Every call blocks. */
@Singleton
public final class ProfileQueries {
  private static final int SCAN_LIMIT = 1_000;

  /** A filter that one profile in this many passes is quicker to answer without the index. */
  private static final int COMMON = 40;

  private final Database database;
  private final Duration timeout;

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

  /** Returns a page of the matches by site; of a search, those with the words in the name first. */
  public ProfilePage search(ProfileFilter filter, int limit, @Nullable String cursor) {
    List<Tier> tiers = filter.tiers();
    String position = cursor == null ? "0:" : Paging.position(cursor);
    if (!position.matches("[0-%d]:.*".formatted(tiers.size() - 1))) {
      throw QueryParameters.invalid("cursor", "is not the \"next\" of an answer to these filters");
    }
    int firstTier = position.charAt(0) - '0';
    PageRows<Match> page = new PageRows<>(limit);
    QueryTimeout.run(
        database,
        timeout,
        connection -> {
          for (int tier = firstTier; tier < tiers.size() && !page.hasMore(); tier++) {
            String after = tier == firstTier ? position.substring(2) : "";
            read(connection, filter, tier, after, COMMON * limit, page);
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
   * The planner cannot know how common a term is. So this first tries the next rows in order, which
   * fills the page if the matches are common, and asks the index of terms for the rest.
   */
  private static void read(
      Connection connection,
      ProfileFilter filter,
      int number,
      String after,
      int window,
      PageRows<Match> page)
      throws SQLException {
    Tier tier = filter.tiers().get(number);
    Sql.RowReader<Match> reader =
        row -> new Match(number, ProfileTable.STORED.decode(row.getBytes("body")));
    if (tier.indexed().isEmpty()) {
      String all = "select body from profile where site > ? and %s order by site";
      page.read(connection, all.formatted(tier.rest()), reader, after);
      return;
    }
    String condition = tier.indexed() + " and " + tier.rest();
    int before = page.items().size();
    if (!filter.isLookUp()) {
      page.read(
          connection,
          """
          select body from (
            select site, terms, body from profile where site > ? order by site limit ?) next
          where %s order by site"""
              .formatted(condition),
          reader,
          after,
          window);
    }
    if (!page.hasMore()) {
      page.read(
          connection,
          """
          select (select body from profile p where p.site = m.site) as body from (
            select site from profile where %s offset 0) m
          where site > ? order by site"""
              .formatted(condition),
          reader,
          page.items().size() == before ? after : page.last().profile().getSite());
    }
  }
}
