package org.sitemeta.cli.submit;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.schemas.Submission;

/** Posts submissions in batches, so that a list may have any length. */
public final class Submitter {
  static final RequestPath PATH = RequestPath.of("v1", "submissions");

  private static final int BATCH_CHARACTERS = 300_000;

  private final ApiClient server;
  private final RequestPath path;
  private final Terminal terminal;
  private final List<String> batch = new ArrayList<>();
  private int characters;
  private long sent;

  public Submitter(ApiClient server, Terminal terminal) {
    this(server, PATH, terminal);
  }

  Submitter(ApiClient server, RequestPath path, Terminal terminal) {
    this.server = server;
    this.path = path;
    this.terminal = terminal;
  }

  public void add(Submission submission) {
    String json = PlainJson.of(submission);
    batch.add(json);
    characters += json.length();
    if (characters >= BATCH_CHARACTERS) {
      flush();
    }
  }

  /** Returns when Kafka has everything that was added. */
  public void flush() {
    if (batch.isEmpty()) {
      return;
    }
    JsonNode answer;
    try {
      answer = server.post(path, "[" + String.join(",\n", batch) + "]");
    } catch (CommandException e) {
      throw sent == 0
          ? e
          : new CommandException(
              e.getMessage() + "\nthe first " + Terminal.count(sent, "target") + " arrived", e);
    }
    // The same rules have passed these targets here, so only a server of another release refuses.
    for (JsonNode refusal : answer.path("rejected")) {
      terminal.note(refusal.path("text").asText() + ": " + refusal.path("reason").asText());
    }
    noteEach(answer, "blocked", "is blocked, and is not harvested");
    noteEach(answer, "unknown", "is not known: there was nothing to remove");
    long accepted = answer.path("accepted").asLong();
    if (accepted != batch.size()) {
      throw new CommandException(server + " took " + accepted + " of " + batch.size() + " targets");
    }
    sent += accepted;
    terminal.progress("Submitted " + Terminal.count(sent, "target"));
    batch.clear();
    characters = 0;
  }

  private void noteEach(JsonNode receipt, String list, String remark) {
    receipt.path(list).forEach(target -> terminal.note(target.asText() + " " + remark));
    long more = receipt.path(list + "Count").asLong() - receipt.path(list).size();
    if (more > 0) {
      terminal.note("The same holds for " + Terminal.count(more, "more target") + ".");
    }
  }
}
