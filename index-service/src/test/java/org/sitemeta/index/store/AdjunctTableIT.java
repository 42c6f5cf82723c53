package org.sitemeta.index.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.store.AdjunctTable.Row;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Place;
import org.sitemeta.testing.Servers;

class AdjunctTableIT {
  private static final Codec<Adjunct> CODEC = Codec.records(BundledSchemas.INSTANCE);
  private static Connection connection;

  @BeforeAll
  static void connect() throws SQLException {
    Map<String, String> settings = Servers.shared().newDatabaseSettings();
    String url = settings.get("sitemeta.database.url");
    String user = settings.get("sitemeta.database.user");
    String password = settings.get("sitemeta.database.password");
    Flyway.configure()
        .dataSource(url, user, password)
        .locations("org/sitemeta/index/migrations")
        .load()
        .migrate();
    connection = DriverManager.getConnection(url, user, password);
    connection.setAutoCommit(false);
  }

  @AfterEach
  void empty() throws SQLException {
    connection.rollback();
  }

  @AfterAll
  static void disconnect() throws SQLException {
    connection.close();
  }

  @Test
  void aRowIsAddedReplacedAndRemovedByItsKey() throws SQLException {
    Row edited = row("a", "second");
    Row other = row("b", "other");
    AdjunctTable.upsert(connection, List.of(row("a", "first"), other));
    AdjunctTable.upsert(connection, List.of(edited));
    assertThat(bodies()).containsExactly(edited.body(), other.body());

    AdjunctTable.delete(
        connection,
        List.of(new AdjunctTable.Key("shop.test", "a"), new AdjunctTable.Key("no.test", "b")));
    assertThat(bodies()).containsExactly(other.body());
  }

  @Test
  void noTextFailsARow() throws SQLException {
    var random = new Random(1);
    var noise = new StringBuilder();
    random.ints(4096, 'a', 'z' + 1).forEach(noise::appendCodePoint);
    var chinese = new StringBuilder();
    for (int i = 0; i < 215_000; i++) {
      chinese.appendCodePoint(0x4e00 + i / 500).appendCodePoint(0x6000 + i % 500).append(' ');
    }
    List<Row> rows =
        List.of(
            row("a", "nul \0 and half a pair \ud800"),
            row("b", noise.toString()),
            row("c", chinese.toString()),
            row("d", "{\"NULL\",'\\}"),
            row("e", ""));
    AdjunctTable.upsert(connection, rows);
    assertThat(bodies()).containsExactlyElementsOf(rows.stream().map(Row::body).toList());
  }

  @Test
  void moreRowsThanOneStatementTakesAreAllStored() throws SQLException {
    Adjunct adjunct = row("a", "large").adjunct();
    List<Row> rows =
        IntStream.range(0, 11)
            .mapToObj(i -> Adjunct.newBuilder(adjunct).setAdjunctId("id" + i).build())
            .map(each -> new Row(each, 0, new byte[900 << 10]))
            .toList();
    AdjunctTable.upsert(connection, rows);
    assertThat(bodies()).hasSize(11);
  }

  private static Row row(String id, String text) {
    Adjunct adjunct =
        Adjunct.newBuilder()
            .setDomain("shop.test")
            .setAdjunctId(id)
            .setFormat("xfml")
            .setKind("page")
            .setVersion(1L)
            .setTitle(text)
            .setDescription(text + " too")
            .setSubject("http://shop.test/" + text)
            .setAdjunctName(text)
            .setFacets(List.of(new Facet(text, List.of(text, text))))
            .setPlaces(
                List.of(
                    new Place(text, text, text, text, text, Double.NaN, 1.0, List.of()),
                    new Place(null, null, null, null, null, 90.0, Double.MIN_VALUE, List.of())))
            .build();
    return new Row(adjunct, text.hashCode(), CODEC.encode(adjunct));
  }

  private static List<byte[]> bodies() throws SQLException {
    var bodies = new ArrayList<byte[]>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("select body from adjunct order by adjunct_id")) {
      while (rows.next()) {
        bodies.add(rows.getBytes(1));
      }
    }
    return bodies;
  }
}
