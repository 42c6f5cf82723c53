package org.sitemeta.index.search.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.store.AdjunctTable;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.testing.Servers;

/** A running index whose adjuncts a test writes itself, and then asks for over HTTP. */
public final class StoredIndex implements AutoCloseable {
  public static final ObjectMapper JSON = new ObjectMapper();
  static final int FACET_CAP = 2_500;

  private static final Codec<Adjunct> CODEC = Codec.records(BundledSchemas.INSTANCE);
  private static StoredIndex shared;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final RunningService service;

  public StoredIndex(Map<String, String> more) {
    Map<String, String> settings = Servers.shared().newSettings();
    settings.putAll(more);
    service = IndexService.start(settings);
  }

  /** Returns the index that the tests of a JVM share, emptied. */
  public static synchronized StoredIndex empty() {
    if (shared == null) {
      shared =
          new StoredIndex(
              Map.of("sitemeta.query.facet-cap", "" + FACET_CAP, "sitemeta.query.timeout", "30s"));
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    shared.database().transaction(c -> Sql.update(c, "truncate adjunct, former_terms"));
    return shared;
  }

  /** Starts a page of shop.test. */
  public static Adjunct.Builder adjunct(String id) {
    return Adjunct.newBuilder()
        .setDomain("shop.test")
        .setAdjunctId(id)
        .setFormat("site-idx")
        .setKind("page")
        .setSourceUrl("http://shop.test/site.idx")
        .setFinalUrl("http://shop.test/site.idx")
        .setVersion(1L)
        .setChangedAt(Instant.EPOCH);
  }

  static String encoded(String value) {
    return URLEncoder.encode(value, UTF_8);
  }

  static AdjunctTable.Row row(Adjunct adjunct) {
    return new AdjunctTable.Row(adjunct, 0, CODEC.encode(adjunct));
  }

  public <T> T bean(Class<T> type) {
    return service.bean(type);
  }

  public Database database() {
    return bean(Database.class);
  }

  public void put(Adjunct.Builder... adjuncts) {
    put(List.of(adjuncts));
  }

  public void put(List<Adjunct.Builder> adjuncts) {
    List<AdjunctTable.Row> rows = adjuncts.stream().map(each -> row(each.build())).toList();
    database()
        .transaction(
            connection -> {
              AdjunctTable.upsert(connection, rows);
              return null;
            });
    bean(SearchIndexMaintenance.class).flushPendingTerms();
  }

  void remove(String id) {
    database()
        .transaction(
            connection -> {
              AdjunctTable.delete(connection, List.of(new AdjunctTable.Key("shop.test", id)));
              return null;
            });
  }

  public URI uri(String route) {
    return URI.create("http://127.0.0.1:" + service.port() + route);
  }

  /** Sends a GET, with headers as names and values in turn. */
  public HttpResponse<byte[]> get(String route, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(uri(route));
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      return http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public JsonNode json(String route) {
    return json(route, 200);
  }

  public JsonNode json(String route, int status) {
    HttpResponse<byte[]> answer = get(route);
    assertThat(answer.statusCode())
        .as(() -> route + " gave " + new String(answer.body(), UTF_8))
        .isEqualTo(status);
    try {
      return JSON.readTree(answer.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the IDs on all pages of a search, in order. */
  List<String> ids(String query) {
    return ids(query, page -> {});
  }

  /** Also hands each page's IDs to a listener before it asks for the next page. */
  List<String> ids(String query, Consumer<List<String>> afterPage) {
    var all = new ArrayList<String>();
    String cursor = "";
    while (cursor != null) {
      JsonNode page = json("/v1/adjuncts?" + query + "&cursor=" + cursor);
      List<String> ids = page.get("items").findValuesAsText("adjunctId");
      all.addAll(ids);
      afterPage.accept(ids);
      cursor = page.get("next").textValue();
    }
    return all;
  }

  @Override
  public void close() {
    service.close();
  }
}
