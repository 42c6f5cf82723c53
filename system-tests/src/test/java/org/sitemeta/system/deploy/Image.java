package org.sitemeta.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.Program;
import org.sitemeta.testing.ServiceJar;
import org.sitemeta.testing.ServiceJar.Replica;

/** Runs a service as its image would: with the Dockerfile's jar, modules, variables and command. */
final class Image {
  private Image() {}

  /**
   * Starts a container's process, and does not wait for it.
   *
   * @param arguments a JSON array in place of the image's CMD, or anything else for none
   * @param memory the container's limit in bytes, which the JVM sizes its heap from
   */
  static Replica run(
      String target, Map<String, String> environment, JsonNode arguments, long memory) {
    ServiceJar jar = ServiceJar.valueOf(target.toUpperCase(Locale.ROOT));
    assertThat(find("AS " + target + "\\nCOPY --from=jars /source/(\\S+) /app/service.jar"))
        .containsExactly(Outside.root().relativize(jar.path()).toString());
    List<String> words = words(Http.parse(find("^ENTRYPOINT (.*)").get(0)));
    assertThat(words.remove(0)).isEqualTo("java");
    words.addAll(words(arguments.isArray() ? arguments : Http.parse(find("^CMD (.*)").get(0))));
    words.replaceAll(word -> word.replace("/app/service.jar", jar.path().toString()));
    ProcessBuilder command =
        Tools.jdk(
            "java",
            "--limit-modules=" + find("^ARG MODULES=(.*)").get(0),
            "-XX:MaxRAM=" + memory,
            // Only to start sooner.
            "-XX:TieredStopAtLevel=1",
            words);
    Map<String, String> variables = command.environment();
    variables.clear();
    find("^ENV (.*)").forEach(pair -> variables.put(pair.split("=", 2)[0], pair.split("=", 2)[1]));
    variables.putAll(environment);
    URI address = URI.create("http://127.0.0.1:" + variables.get("SITEMETA_HTTP_PORT"));
    return new Replica(new Program(command), address);
  }

  private static List<String> words(JsonNode array) {
    List<String> words = new ArrayList<>();
    array.forEach(word -> words.add(word.asText()));
    return words;
  }

  private static List<String> find(String regex) {
    try {
      return Pattern.compile(regex, Pattern.MULTILINE)
          .matcher(Files.readString(Outside.root().resolve("deploy/Dockerfile")))
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
