package org.sitemeta.system.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sitemeta.testing.Outside;

/** The objects that the Helm chart renders to. */
record Chart(List<JsonNode> objects) {
  static final Path FOLDER = Outside.root().resolve("deploy/helm/sitemeta");
  static final Path STRIMZI = FOLDER.resolveSibling("examples/strimzi.yaml");
  static final Path CLOUD_NATIVE_PG = FOLDER.resolveSibling("examples/cloudnative-pg.yaml");

  static ProcessBuilder template(Object... arguments) {
    return Tools.command("helm", "template", "sitemeta", FOLDER, List.of(arguments));
  }

  static Chart render(Object... arguments) {
    try (var documents =
        new YAMLMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(Tools.output(template(arguments)))) {
      return new Chart(documents.readAll());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<JsonNode> all(String kind) {
    return objects.stream().filter(object -> object.path("kind").asText().equals(kind)).toList();
  }

  JsonNode one(String kind, String component) {
    return all(kind).stream()
        .filter(object -> object.at("/metadata/name").asText().equals("sitemeta-" + component))
        .findAny()
        .orElseThrow(() -> new AssertionError("no " + kind + " for " + component));
  }

  JsonNode container(String service) {
    return one("Deployment", service).at("/spec/template/spec/containers/0");
  }

  /**
   * Returns a container's variables as the kubelet would give them.
   *
   * @param secrets the cluster's secrets, by {@code NAME/KEY}. They go before the chart's own
   */
  Map<String, String> environment(String service, Map<String, String> secrets) {
    Map<String, String> known = new HashMap<>(secrets);
    for (JsonNode secret : all("Secret")) {
      for (Map.Entry<String, JsonNode> entry : secret.path("data").properties()) {
        known.putIfAbsent(
            secret.at("/metadata/name").asText() + "/" + entry.getKey(),
            new String(Base64.getDecoder().decode(entry.getValue().asText()), UTF_8));
      }
    }
    Map<String, String> environment = new HashMap<>();
    for (JsonNode variable : container(service).path("env")) {
      JsonNode reference = variable.at("/valueFrom/secretKeyRef");
      String place = reference.path("name").asText() + "/" + reference.path("key").asText();
      environment.put(
          variable.path("name").asText(),
          variable.has("value")
              ? variable.get("value").asText()
              : Objects.requireNonNull(known.get(place), "no secret " + place));
    }
    return environment;
  }
}
