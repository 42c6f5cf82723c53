package org.sitemeta.index.search.query;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;
import static org.sitemeta.index.search.query.StoredIndex.encoded;

import io.micronaut.http.exceptions.HttpStatusException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.store.database.Sql;

class BadQueriesIT {
  private static final List<String> ODD_TEXTS =
      List.of(
          "\0",
          "a\0b:c\0d",
          "'",
          "\"tea",
          "tea'; drop table adjunct; --",
          "a & !b | (c <-> d):*",
          "\\",
          "%_",
          "{1,2}",
          "${x}",
          "\uffff\u0301😀",
          "\r\nSet-Cookie: a=b",
          "http://[/\0#",
          "1e99,NaN,-0",
          "0,1e-99,1e99",
          "9".repeat(300));

  private static StoredIndex index;

  @BeforeAll
  static void store() {
    index = StoredIndex.empty();
    index.put(SearchIT.at("a", 0, 0).setTitle("Tea"), adjunct("b").setTitle("Tea or coffee"));
  }

  @Test
  void noTextInAnyParameterOrPathIsAServerError() {
    var routes =
        new ArrayList<>(List.of("/v1/domains/@/adjuncts", "/v1/domains/a.test/adjuncts/@"));
    for (String name : Filters.PARAMETERS) {
      routes.add("/v1/adjuncts?" + name + "=@");
    }
    routes.addAll(
        List.of(
            "/v1/adjuncts?cursor=@",
            "/v1/adjuncts?limit=@",
            "/v1/adjuncts?@=1",
            "/v1/adjuncts?merged=true&facet=a:@",
            "/v1/facets?name=@&q=@",
            "/v1/facets?levels=@",
            "/v1/export?as=@",
            "/v1/export?q=@"));
    for (String route : routes) {
      for (String text : ODD_TEXTS) {
        String asked = route.replace("@", encoded(text).replace("+", "%20"));
        assertThat(index.get(asked).statusCode()).as(asked).isIn(200, 400, 404);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/v1/adjuncts?q=%",
        "/v1/adjuncts?q=%zz",
        "/v1/adjuncts?q=%ff%ed%a0%80",
        "/v1/adjuncts?q=\"a|b\"",
        "/v1/adjuncts?q",
        "/v1/domains/%zz/adjuncts"
      })
  void aBadlyEncodedRequestIsNoServerError(String route) throws IOException {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), index.uri("/").getPort())) {
      String request = "GET " + route + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(US_ASCII));
      assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
          .isIn("HTTP/1.1 200", "HTTP/1.1 400");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nonsense", ";", "a/b;q=x", "*/*;q=\"", "/", ",,"})
  void aMalformedAcceptHeaderIsNoServerError(String accept) {
    for (String route : List.of("/v1/adjuncts", "/v1/domains/shop.test/adjuncts/a")) {
      assertThat(index.get(route, "Accept", accept).statusCode()).isIn(200, 400, 406);
    }
  }

  @Test
  void operatorsAreOnlyPunctuation() {
    assertThat(index.ids("q=" + encoded("\"tea\" & -coffee:*\0"))).containsExactly("b");
    assertThat(index.ids("q=" + encoded("&|!"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limit=0          | "limit" must be a whole number from 1 to 1000
          limit=1001       | "limit" must be a whole number from 1 to 1000
          near=1,2         | "near" must be LAT,LON,KM
          near=91,0,1      | latitude from -90 to 90
          near=0,0,-1      | negative distance
          facet=naics      | "facet" must be NAME:VALUE
          merged=yes       | "merged" must be true or false
          domain=co.uk     | public suffix
          subject=page     | "subject" must be an absolute URL
          cursor=abc       | "cursor" must be the 'next' of a page
          q=a&q=b          | "q" may be given only once
          knid=page        | "knid" is unknown
          """)
  void aMistakeIsNamed(String query, String detail) {
    assertThat(index.json("/v1/adjuncts?" + query, 400).get("detail").asText()).contains(detail);
  }

  @Test
  void aQueryThatTakesTooLongIsCancelledAndNamesTheLimit() throws SQLException {
    Settings settings = Settings.of(Map.of("sitemeta.query.timeout", "200ms"));
    var impatient = new AdjunctQueries(index.database(), settings, Clock.systemUTC());
    try (Connection other = index.database().session("test")) {
      other.setAutoCommit(false);
      Sql.update(other, "lock table adjunct");
      assertThatThrownBy(() -> impatient.search(Filters.of(Map.of()), 1, null))
          .hasMessageContaining("200 ms (SITEMETA_QUERY_TIMEOUT)")
          .isInstanceOfSatisfying(
              HttpStatusException.class,
              fault -> assertThat(fault.getStatus().getCode()).isEqualTo(503));
    }
    assertThat(index.ids("q=tea")).hasSize(2);
  }
}
