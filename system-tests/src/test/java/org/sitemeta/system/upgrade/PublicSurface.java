package org.sitemeta.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.sitemeta.system.cli.Packaged;
import org.sitemeta.testing.ServiceJar;

/** Lists what a built checkout offers to other programs, in a form that can be compared. */
record PublicSurface(Path checkout) {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]*) ");
  private static final Pattern OPTION =
      Pattern.compile("(?m)^(?:[ *]{2}(-\\w), | {6})(--[a-z-]+)(\\[?=)?");
  private static final Pattern SETTING =
      Pattern.compile("(?m)^\\| `((?:SITEMETA|KAFKA)_\\w+)` \\| (.*?) \\|");

  /** Returns each route, and each of its parameters, media types and answers' fields. */
  Set<String> routes() throws IOException {
    JsonNode api;
    try (ZipFile jar = new ZipFile(ServiceJar.INDEX.pathIn(checkout).toFile())) {
      var entry = jar.getEntry("META-INF/swagger/sitemeta.json");
      api = new ObjectMapper().readTree(jar.getInputStream(entry));
    }
    Set<String> lines = new TreeSet<>();
    for (var path : api.path("paths").properties()) {
      for (var operation : path.getValue().properties()) {
        String route = operation.getKey() + " " + path.getKey();
        lines.add(route);
        for (JsonNode parameter : operation.getValue().path("parameters")) {
          lines.add(route + " takes " + parameter.path("name").asText());
        }
        for (var type : operation.getValue().at("/requestBody/content").properties()) {
          lines.add(route + " takes " + type.getKey());
        }
        for (var answer : operation.getValue().path("responses").properties()) {
          String status = route + " answers " + answer.getKey();
          lines.add(status);
          for (var type : answer.getValue().path("content").properties()) {
            addFields(
                api, type.getValue().path("schema"), status + " " + type.getKey() + " ", lines);
          }
        }
      }
    }
    return lines;
  }

  private static void addFields(JsonNode api, JsonNode schema, String path, Set<String> lines) {
    lines.add(path);
    if (schema.has("$ref")) {
      // Generated clients name their classes after the schemas.
      String reference = schema.get("$ref").asText();
      String name = "<" + reference.substring(reference.lastIndexOf('/') + 1) + ">";
      if (!path.contains(name)) {
        addFields(api, api.at(reference.substring(1)), path + name, lines);
      }
    }
    if (schema.has("items")) {
      addFields(api, schema.get("items"), path + "[]", lines);
    }
    schema.path("allOf").forEach(part -> addFields(api, part, path, lines));
    for (var field : schema.path("properties").properties()) {
      addFields(api, field.getValue(), path + "." + field.getKey(), lines);
    }
  }

  /** Returns each command and each of its options, with {@code =} if that takes a value. */
  Set<String> commandsAndOptions() {
    Set<String> lines = new TreeSet<>();
    String commands = help(List.of()).split("Commands:", 2)[1];
    for (MatchResult match : COMMAND.matcher(commands).results().toList()) {
      String command = match.group(1);
      lines.add(command);
      for (MatchResult option : OPTION.matcher(help(List.of(command))).results().toList()) {
        String value = option.group(3) == null ? "" : "=";
        lines.add(command + " " + option.group(2) + value);
        if (option.group(1) != null) {
          lines.add(command + " " + option.group(1) + " for " + option.group(2));
        }
      }
    }
    return lines;
  }

  private String help(List<String> command) {
    List<String> arguments = new ArrayList<>(command);
    arguments.add("--help");
    Packaged.Run run = Packaged.run(Packaged.command(Packaged.scriptIn(checkout), arguments));
    assertThat(run.exit()).as(run.errors()).isZero();
    return run.output();
  }

  /**
   * Returns each variable's default, which is empty where it has no fixed one. They are read from
   * the manual, which {@code ConfigurationPageTest} holds to the code.
   */
  Map<String, String> settings() throws IOException {
    Map<String, String> defaults = new TreeMap<>();
    String page = Files.readString(checkout.resolve("docs/configuration.md"));
    for (MatchResult row : SETTING.matcher(page).results().toList()) {
      boolean fixed = row.group(2).matches("`[^`]*`") && !row.group(2).contains("VERSION");
      defaults.put(row.group(1), fixed ? row.group(2).replace("`", "") : "");
    }
    return defaults;
  }

  /** Returns the chart's default values by their paths, such as {@code /kafka/partitions}. */
  Map<String, JsonNode> chartValues() throws IOException {
    Path file = checkout.resolve("deploy/helm/sitemeta/values.yaml");
    Map<String, JsonNode> values = new TreeMap<>();
    addValues(new YAMLMapper().readTree(file.toFile()), "", values);
    return values;
  }

  private static void addValues(JsonNode node, String path, Map<String, JsonNode> values) {
    if (node.isObject() && !node.isEmpty()) {
      node.properties().forEach(e -> addValues(e.getValue(), path + "/" + e.getKey(), values));
    } else {
      values.put(path, node);
    }
  }
}
