package org.sitemeta.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import org.sitemeta.cli.console.Terminal;

/** Prints the server's answers: a line each, or indented where a person reads them. */
final class JsonPrinter {
  private final Terminal terminal;
  private long printed;

  JsonPrinter(Terminal terminal) {
    this.terminal = terminal;
  }

  void print(JsonNode answer) {
    if (terminal.outIsScreen()) {
      answer.toPrettyString().lines().forEach(terminal::result);
    } else {
      terminal.result(answer.toString());
    }
  }

  /** Prints every item of a paged list, and then their number on standard error. */
  void print(ApiClient server, RequestPath list, String noun) {
    server.items(
        list,
        item -> {
          terminal.result(item.toString());
          printed++;
          return true;
        });
    terminal.flush();
    terminal.note(Terminal.count(printed, noun));
  }
}
