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
import org.sitemeta.index.search.ordered.FoundRow;
import org.sitemeta.index.search.ordered.OrderedScan;
import org.sitemeta.index.search.ordered.RowCondition;
import org.sitemeta.index.search.ordered.RowPosition;
import org.sitemeta.index.search.ordered.SearchedTable;
import org.sitemeta.index.search.query.QueryParameters;
import org.sitemeta.index.store.database.BodyCodec;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Profile;

/** Finds profiles. Every call blocks. */
@Singleton
public final class ProfileQueries {
  private static final int SCAN_LIMIT = 1_000;

  private final Database database;
  private final Duration timeout;
  private final SearchedTable table = new SearchedTable("profile", "''::text");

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
                    row -> BodyCodec.PROFILES.decode(row.getBytes(1)),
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
    var after = new RowPosition(position.charAt(0) - '0', position.substring(2), "");
    return OrderedScan.run(
        database,
        timeout,
        table,
        (connection, scan) -> {
          // A forgotten site keeps its row.
          List<RowCondition> tiers =
              filter.tiers(connection).stream()
                  .map(tier -> new RowCondition(tier, "body is not null"))
                  .toList();
          return page(connection, scan.findBySite(tiers, List.of(), after, limit + 1), limit);
        });
  }

  /** As {@link #search}, in large pages. */
  public ProfilePage scan(ProfileFilter filter, @Nullable String cursor) {
    return search(filter, SCAN_LIMIT, cursor);
  }

  private ProfilePage page(Connection connection, List<FoundRow> found, int limit)
      throws SQLException {
    PageRows<Profile> page = new PageRows<>(limit);
    if (!found.isEmpty()) {
      page.read(
          connection,
          table.select("body", found),
          row -> BodyCodec.PROFILES.decode(row.getBytes("body")));
    }
    if (!page.hasMore()) {
      return new ProfilePage(page.items(), null);
    }
    RowPosition last = found.get(page.items().size() - 1).position();
    return new ProfilePage(page.items(), Paging.cursor((int) last.score() + ":" + last.site()));
  }
}
