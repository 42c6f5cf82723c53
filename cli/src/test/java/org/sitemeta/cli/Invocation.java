package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.sitemeta.cli.console.Terminal;

/** One run of the command in this JVM. */
record Invocation(int exit, String output, String errors) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Returns the JSON lines of a run that must have succeeded. */
  List<JsonNode> lines() {
    assertThat(exit).as(errors).isZero();
    try {
      return JSON.readerFor(JsonNode.class).<JsonNode>readValues(output).readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Invocation of(String... args) {
    return withInput("", args);
  }

  static Invocation withInput(String input, String... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int exit =
        Sitemeta.run(new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err), args);
    return new Invocation(exit, out.toString(UTF_8), err.toString(UTF_8));
  }
}
