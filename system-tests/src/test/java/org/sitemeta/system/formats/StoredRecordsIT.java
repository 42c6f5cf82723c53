package org.sitemeta.system.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.fetcher.FetcherService;
import org.sitemeta.index.IndexService;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.ParserService;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Servers;
import org.sitemeta.testing.Specimen;
import org.sitemeta.testing.Specimen.Item;
import org.sitemeta.testing.TopicReader;

/** Sends seeded random text in every format through the three services. */
class StoredRecordsIT {
  private static final long SEED = 20040212;
  private static final int ITEMS = 25;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** What a database, a text search or an encoder might take for syntax. */
  private static final List<String> AWKWARD =
      List.of(
          "\0",
          "\u0001",
          "'",
          "\"",
          "\\",
          "\\u0000",
          "%",
          ":*",
          "&|!",
          "\t",
          " ",
          "İß",
          "\ud83c\udf75",
          "\ufffd",
          "\u202e");

  @Test
  void everyRecordComesBackFromPostgresAndTheTopicAsTheParserMadeIt() throws Exception {
    Map<String, JsonNode> expected = new TreeMap<>();
    Map<String, String> settings = new HashMap<>(Servers.shared().newSettings());
    try (LoopbackWeb web = new LoopbackWeb()) {
      String targets = publish(web, expected);
      settings.put("sitemeta.fetch.connect-to", String.join(",", web.connectTo()));
      settings.put("sitemeta.fetch.host-delay", "0ms");
      try (RunningService index = IndexService.start(settings);
          RunningService parser = ParserService.start(settings);
          RunningService fetcher = FetcherService.start(settings);
          TopicReader records = new TopicReader(settings, "records")) {
        URI api = URI.create("http://127.0.0.1:" + index.port() + "/v1/");
        send(
            HttpRequest.newBuilder(api.resolve("submissions"))
                .header("Content-Type", "text/plain")
                .POST(HttpRequest.BodyPublishers.ofString(targets)));

        Map<String, JsonNode> published = new TreeMap<>();
        Codec<Adjunct> codec = Codec.records(BundledSchemas.INSTANCE);
        for (var record : records.await(expected.size())) {
          put(published, JSON.readTree(PlainJson.of(codec.decode(record.value()))));
        }
        Map<String, JsonNode> stored = new TreeMap<>();
        for (JsonNode item :
            send(HttpRequest.newBuilder(api.resolve("adjuncts?limit=1000"))).get("items")) {
          put(stored, item);
        }

        assertThat(published).containsExactlyEntriesOf(expected);
        assertThat(stored).containsExactlyEntriesOf(expected);
        assertThat(parser.fatal()).isNotDone();
        assertThat(fetcher.fatal()).isNotDone();
      }
    }
  }

  /** Serves each specimen, notes the adjuncts that it should give, and returns the URLs. */
  private static String publish(LoopbackWeb web, Map<String, JsonNode> expected)
      throws IOException {
    Random random = new Random(SEED);
    StringJoiner targets = new StringJoiner("\n");
    for (Specimen specimen : Specimen.values()) {
      List<Item> items = new ArrayList<>();
      for (int number = 0; number < (specimen == Specimen.OPML ? 1 : ITEMS); number++) {
        items.add(new Item(number, text(random, 20), text(random, 300)));
      }
      byte[] body = specimen.document(items).getBytes(UTF_8);
      String type = specimen.mediaType() + "; charset=utf-8";
      web.serve(specimen.url().substring("http://".length()), type, body);
      targets.add(specimen.url());
      List<Adjunct> adjuncts =
          new Parser(Options.DEFAULT).parse(ParseInput.file(body, specimen.url(), type)).adjuncts();
      assertThat(adjuncts.isEmpty()).as(specimen.label()).isEqualTo(specimen == Specimen.OPML);
      for (Adjunct adjunct : adjuncts) {
        put(expected, JSON.readTree(PlainJson.of(adjunct)));
      }
    }
    return targets.toString();
  }

  private static String text(Random random, int pieces) {
    StringBuilder text = new StringBuilder("x");
    for (int i = random.nextInt(pieces); i >= 0; i--) {
      if (random.nextBoolean()) {
        text.append(AWKWARD.get(random.nextInt(AWKWARD.size())));
      } else {
        text.appendCodePoint(random.nextInt(' ', random.nextBoolean() ? 0x250 : 0xd800));
      }
    }
    return text.toString();
  }

  private static void put(Map<String, JsonNode> byKey, JsonNode adjunct) {
    ((ObjectNode) adjunct).remove(List.of("version", "changedAt"));
    byKey.put(adjunct.get("domain").asText() + '/' + adjunct.get("adjunctId").asText(), adjunct);
  }

  private static JsonNode send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    HttpResponse<String> response =
        HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 202);
    return JSON.readTree(response.body());
  }
}
