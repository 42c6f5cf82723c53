package org.sitemeta.cli.harvest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.common.content.OptionalFiles;

/** What a harvest found: its records or profiles, and what became of its sources. */
final class HarvestReport {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<String> UNREMARKABLE = Set.of("parsed", "unchanged", "absent");
  private static final int LISTED = 10;

  private final ApiClient server;
  private final Set<String> domains;
  private final boolean profiles;
  private final Map<String, Long> outcomes = new TreeMap<>();
  private final List<String> troubles = new ArrayList<>();
  private long troubled;
  private long withRecords;
  private long records;
  private boolean sharesFolder;

  HarvestReport(ApiClient server, Set<String> domains, boolean profiles) {
    this.profiles = profiles;
    this.server = server;
    this.domains = domains;
    server.items(
        RequestPath.of("v1", "domains").with("limit", 1_000),
        status -> {
          count(status);
          return true;
        });
  }

  private void count(JsonNode status) {
    if (!domains.contains(status.path("domain").asText())) {
      // A domain with no target of its own came by an alias or a merge rule.
      sharesFolder |= !status.path("targets").isEmpty();
      return;
    }
    withRecords += status.path("adjunctCount").asLong() > 0 ? 1 : 0;
    boolean answered =
        status
            .path("sources")
            .valueStream()
            .anyMatch(
                source ->
                    UNREMARKABLE.contains(source.path("outcome").asText())
                        && !OptionalFiles.isOne(source.path("url").asText()));
    boolean listed = false;
    for (JsonNode source : status.path("sources")) {
      String outcome = source.path("outcome").asText("not tried");
      outcomes.merge(outcome, 1L, Long::sum);
      if (!listed && !UNREMARKABLE.contains(outcome) && !(answered && isNotServed(source))) {
        listed = true;
        if (troubled++ < LISTED) {
          troubles.add(trouble(source, outcome));
        }
      }
    }
  }

  private static boolean isNotServed(JsonNode source) {
    return OptionalFiles.isNotServed(
        source.path("url").asText(),
        source.path("reason").textValue(),
        source.hasNonNull("lastGoodAt"));
  }

  private static String trouble(JsonNode source, String outcome) {
    return source.path("url").asText()
        + ": "
        + outcome
        + (source.hasNonNull("reason") ? " (" + source.path("reason").asText() + ")" : "")
        + (source.hasNonNull("message") ? ": " + source.path("message").asText() : "");
  }

  /** Prints all the store, or only the targets' domains where it holds other harvests too. */
  void printRecords(Terminal terminal) {
    RequestPath export = RequestPath.of("v1", "export").with("of", profiles ? "profiles" : null);
    try (var lines = new BufferedReader(new InputStreamReader(server.open(export, "*/*"), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!sharesFolder || domains.contains(JSON.readTree(line).path("domain").asText())) {
          terminal.result(line);
          records++;
        }
      }
    } catch (IOException e) {
      throw new CommandException("the records are cut off: " + e.getMessage(), e);
    }
    terminal.flush();
  }

  void printSummary(Terminal terminal, Duration time) {
    terminal.note(
        String.format(
            Locale.ROOT,
            "Harvested %s in %.1f s: %s; %,d with records and %,d without.",
            Terminal.count(domains.size(), "domain"),
            time.toMillis() / 1_000.0,
            Terminal.count(records, profiles ? "profile" : "record"),
            withRecords,
            domains.size() - withRecords));
    terminal.note(
        outcomes.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .map(each -> String.format(Locale.ROOT, "%,d %s", each.getValue(), each.getKey()))
            .collect(Collectors.joining(", ", "Sources: ", ".")));
    troubles.forEach(trouble -> terminal.note("  " + trouble));
    if (troubled > LISTED) {
      terminal.note("  and " + Terminal.count(troubled - LISTED, "more such domain"));
    }
  }
}
