package org.sitemeta.index.api.places;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.index.search.ordered.FoundRow;
import org.sitemeta.index.search.ordered.OrderedScan;
import org.sitemeta.index.search.ordered.RowCondition;
import org.sitemeta.index.search.ordered.RowOrder;
import org.sitemeta.index.search.ordered.RowPosition;
import org.sitemeta.index.search.ordered.SearchedTable;
import org.sitemeta.index.search.ordered.SiteOrder;
import org.sitemeta.index.search.query.GeoCircle;
import org.sitemeta.index.search.query.SqlBuilder;
import org.sitemeta.index.search.query.TermCondition;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;

/** Each way to read matches, against sorting the whole table. */
class OrderedScanIT {
  /**
   * A place holds its own number, negated, and the divisors of that number up to 1,000. The last
   * tenth are one chain in one town, which holds 0. One in eleven stands at the same point.
   */
  private static final String PLACES =
      """
      insert into place (site, key, rank, latitude, longitude, terms, body)
      select case when n > 9000 then 'chain' else md5((n / 3)::text) end || '.test', md5(n::text), 0,
        case when n % 97 = 0 then null when n % 11 = 0 then 40
          when n > 9000 then 47 + sin(n) / 10 else 40 + 8 * sin(n * n) end,
        case when n % 11 = 0 then -100 when n > 9000 then -75 + cos(n * n) / 10
          else -100 + 20 * cos(n * 7) end,
        array(select d from unnest('{1,2,3,5,7,40,1000}'::int8[]) d where n % d = 0)
          || -n::int8 || case when n > 9000 then '{0}'::int8[] end,
        ''
      from generate_series(1, 10000) n;
      select gin_clean_pending_list('place_terms');
      analyze place""";

  private static final SearchedTable TABLE = new SearchedTable("place", "key");
  private static Database database;

  @BeforeAll
  static void storePlaces() {
    database = StoredPlaces.emptyIndex().database();
    database.transaction(c -> Sql.update(c, PLACES));
  }

  @AfterAll
  static void removePlaces() {
    StoredPlaces.emptyIndex();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "site",
        "chain.test",
        "40,-100,20100",
        "42,-90,500",
        "52,13,20100",
        "-34,151,20100",
        "-34,151,13000"
      })
  void pagesHaveEachMatchOnceAndInOrderHoweverCommonMatchesAre(String orderName) {
    RowOrder order = order(orderName);
    for (String terms : List.of("", "2", "40", "1000", "0", "2 3 5 7", "wide", "wide 3", "13")) {
      for (String rest : List.of("true", "(key < '2') is true")) {
        var condition = new RowCondition(condition(terms), rest);
        run(
            (connection, scan) -> {
              List<RowPosition> expected = sorted(connection, condition, order);
              assertThat(pages(scan, condition, order))
                  .as(terms + " and " + rest)
                  .isEqualTo(expected.subList(0, Math.min(30, expected.size())));
              if (!terms.isEmpty()) {
                assertThat(scan.count(condition, order, 300))
                    .isEqualTo(Math.min(300, expected.size()));
              }
              return expected;
            });
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site          | 40
          site          | 2 3 5
          site          | wide
          site          | wide 3
          chain.test    | ''
          42,-90,20100  | 40
          42,-90,20100  | 2 3 5
          42,-90,20100  | wide
          52,13,20100   | 40
          -34,151,20100 | ''
          """)
  void aSmallPageOfManyMatchesReadsFewRows(String order, String terms) {
    var condition = new RowCondition(condition(terms));
    long read =
        run(
            (connection, scan) -> {
              // The first may have to take the sample.
              assertThat(scan.find(condition, order(order), RowPosition.startOf(0), 5)).hasSize(5);
              long before = rowsRead(connection);
              scan.find(condition, order(order), RowPosition.startOf(0), 5);
              return rowsRead(connection) - before;
            });
    assertThat(read).isBetween(5L, 60L);
  }

  private static <T> T run(OrderedScan.Work<T> work) {
    return OrderedScan.run(database, Duration.ofSeconds(10), TABLE, work);
  }

  private static RowOrder order(String name) {
    return name.contains(",")
        ? new DistanceOrder(GeoCircle.parse(name))
        : new SiteOrder(TABLE, 0, name.equals("site") ? List.of() : List.of(name));
  }

  /** The wide group has one term of each of 150 places. */
  private static TermCondition condition(String terms) {
    TermCondition all = TermCondition.ANY;
    for (String term : terms.isEmpty() ? new String[0] : terms.split(" ", -1)) {
      all =
          all.andAny(
              term.equals("wide")
                  ? LongStream.range(-150, 0).boxed().toList()
                  : List.of(Long.valueOf(term)));
    }
    return all;
  }

  private static List<RowPosition> pages(OrderedScan scan, RowCondition condition, RowOrder order)
      throws SQLException {
    List<RowPosition> all = new ArrayList<>();
    for (int page = 0; page < 3 && all.size() == 10 * page; page++) {
      RowPosition after = page == 0 ? RowPosition.startOf(0) : all.get(all.size() - 1);
      scan.find(condition, order, after, 10).stream().map(FoundRow::position).forEach(all::add);
    }
    return all;
  }

  private static List<RowPosition> sorted(
      Connection connection, RowCondition condition, RowOrder order) throws SQLException {
    return new SqlBuilder()
        .add("select " + order.score() + " as score, site, key from place where ")
        .add(condition.terms().sql("terms") + " and " + condition.rest() + " and ")
        .add(order.contains())
        .add(" order by score, site, key limit 300")
        .list(
            connection,
            row -> new RowPosition(row.getDouble(1), row.getString(2), row.getString(3)));
  }

  private static long rowsRead(Connection connection) throws SQLException {
    return Sql.one(
        connection,
        """
        select seq_tup_read + idx_tup_fetch from pg_stat_xact_user_tables
        where relid = 'place'::regclass""",
        row -> row.getLong(1));
  }
}
