package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.sitemeta.cli.console.Terminal;

/** One run of the command in this JVM. */
record Invocation(int exit, String output, String errors) {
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
