package org.sitemeta.parser.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.testing.Outside;

/**
 * Compares with what extruct expects of its own sample pages. docs/formats/html.md has the counts.
 */
class ExtructSamplesTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The address that extruct's tests give a page, where it shows in what they expect. */
  private static final Map<String, String> URLS =
      Map.of(
          "microdata.7.1", "http://blog.example.com/progress-report",
          "microdata.object", "http://www.example.com/microdata/test",
          "elysianfields", "http://www.songkick.com/artists/236156-elysian-fields",
          "elysianfields_1", "http://www.songkick.com/artists/236156-elysian-fields");

  private final Map<String, Integer> found = new TreeMap<>();
  private final List<String> missing = new ArrayList<>();

  @Test
  void everyExpectedItemIsFoundWithItsValues() throws IOException {
    try (Stream<Path> files = Files.walk(Outside.shared("samples/extruct"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".html")).sorted().toList()) {
        compare(page);
      }
    }

    assertThat(missing).allMatch(miss -> miss.matches("rdfa in \\w+: al:ios:.*")).hasSize(9);
    assertThat(found)
        .isEqualTo(Map.of("json-ld", 86, "microdata", 32, "opengraph", 43, "rdfa", 59));
  }

  private void compare(Path file) throws IOException {
    String name = file.getFileName().toString().replaceFirst("\\.html$", "");
    String url = URLS.getOrDefault(name, "http://www.example.com/index.html");
    List<Adjunct> adjuncts = Pages.read(Files.readAllBytes(file), url, "text/html").adjuncts();
    Expectations page = new Expectations(adjuncts, url);
    for (Map.Entry<String, JsonNode> expected : expected(file, name).entrySet()) {
      String format = expected.getKey();
      switch (format) {
        case "json-ld", "microdata" -> {
          for (JsonNode item : expected.getValue()) {
            count(format, page.hasItem(format, item), name, item);
          }
        }
        case "rdfa" -> expected.getValue().forEach(node -> compareRdfa(node, page, name));
        case "opengraph" -> {
          for (JsonNode pair : expected.getValue().path(0).path("properties")) {
            String local = pair.get(0).asText().replaceFirst("[^:]*:", "#");
            // A prefix of the page's own is RDFa, though extruct lists it here too.
            String reader = pair.get(0).asText().startsWith("test") ? "rdfa" : format;
            count(format, page.hasValue(reader, local, pair.get(1).asText()), name, pair);
          }
        }
        default -> {}
      }
    }
  }

  /** extruct reads Open Graph as RDFa too, and notes each use of a vocabulary and of a role. */
  private void compareRdfa(JsonNode node, Expectations page, String name) {
    for (Map.Entry<String, JsonNode> property : node.properties()) {
      String predicate = property.getKey();
      if (!predicate.matches("@id|.*(ogp\\.me|facebook\\.com|#usesVocabulary|vocab#role).*")) {
        for (JsonNode value : property.getValue()) {
          String text = value.path(value.has("@id") ? "@id" : "@value").asText(value.asText());
          boolean has =
              page.hasValue("rdfa", predicate.equals("@type") ? "#type" : predicate, text);
          count("rdfa", has, name, predicate + " " + text);
        }
      }
    }
  }

  private void count(String format, boolean has, String page, Object expected) {
    if (has) {
      found.merge(format, 1, Integer::sum);
    } else {
      missing.add(format + " in " + page + ": " + expected);
    }
  }

  private static Map<String, JsonNode> expected(Path page, String name) throws IOException {
    Map<String, JsonNode> byFormat = new TreeMap<>();
    Map<String, String> endings =
        Map.of(
            ".jsonld", "json-ld",
            ".expanded.json", "rdfa",
            ".json", page.getParent().endsWith("misc") ? byName(name) : "microdata");
    for (Map.Entry<String, String> ending : endings.entrySet()) {
      JsonNode json = sibling(page, name + ending.getKey());
      if (json.isArray() || json.has("items")) {
        byFormat.put(ending.getValue(), json.isArray() ? json : json.get("items"));
      } else {
        json.properties().forEach(format -> byFormat.put(format.getKey(), format.getValue()));
      }
    }
    return byFormat;
  }

  /** Lists the folder, because without a UTF-8 locale a name such as "Maxïmo" cannot be spelled. */
  private static JsonNode sibling(Path page, String name) throws IOException {
    try (Stream<Path> files = Files.list(page.getParent())) {
      List<Path> named = files.filter(file -> file.getFileName().toString().equals(name)).toList();
      return named.isEmpty() ? JSON.missingNode() : JSON.readTree(Files.readAllBytes(named.get(0)));
    }
  }

  private static String byName(String name) {
    return name.startsWith("expanded_OG") ? "rdfa" : name.replace("_test", "");
  }
}
