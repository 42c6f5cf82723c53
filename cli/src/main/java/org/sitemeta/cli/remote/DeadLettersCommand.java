package org.sitemeta.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.settings.SettingException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sitemeta dead-letters}. */
@Command(description = "List the messages that could never succeed, or replay or discard them.")
public final class DeadLettersCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(paramLabel = "ID", description = "Only these letters, such as 0-17. Default: all.")
  private List<String> ids = new ArrayList<>();

  @Option(
      names = "--topic",
      paramLabel = "NAME",
      description = "Only letters from submissions, visits, documents, parsed or archives.")
  private @Nullable String topic;

  @Option(names = "--replay", description = "Send them back to the topics that they came from.")
  private boolean replay;

  @Option(names = "--discard", description = "Take them off the list without replaying them.")
  private boolean discard;

  @Mixin private final ServerOptions server = new ServerOptions();

  public DeadLettersCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (replay && discard) {
      throw new SettingException("give --replay or --discard, not both");
    }
    if (!ids.stream().allMatch(id -> id.matches("\\d+-\\d+"))) {
      throw new SettingException(
          "an ID looks like 0-17; to act on letters, give --replay or --discard");
    }
    RequestPath letters = RequestPath.of("v1", "dead-letters");
    if (replay) {
      replay();
    } else if (discard) {
      terminal.result(server.connect().withoutTimeLimit().delete(narrowed(letters)).toString());
    } else {
      RequestPath list = narrowed(letters).with("limit", 1_000);
      new JsonPrinter(terminal).print(server.connect(), list, "dead letter");
    }
  }

  private void replay() {
    RequestPath route = narrowed(RequestPath.of("v1", "dead-letters", "replay"));
    JsonNode answer = server.connect().withoutTimeLimit().post(route);
    terminal.result(answer.toString());
    long skipped = answer.path("skipped").asLong();
    if (skipped > 0) {
      terminal.note(
          Terminal.count(skipped, "letter")
              + " cannot be replayed, being truncated or foreign; --discard removes such letters");
    }
  }

  private RequestPath narrowed(RequestPath route) {
    return route.with("topic", topic).with("id", ids);
  }
}
