package org.sitemeta.cli.remote;

import java.net.HttpURLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.settings.SettingException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sitemeta status}. */
@Command(description = "Show the system's counts, or where the harvest of some domains stands.")
public final class StatusCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "DOMAIN", description = "A domain, or a host or URL under it.")
  private List<String> domains = new ArrayList<>();

  @Option(names = "--all", description = "List every domain.")
  private boolean all;

  @Option(names = "--state", paramLabel = "STATE", description = "List those pending, or done.")
  private @Nullable String state;

  @Option(
      names = "--outcome",
      paramLabel = "OUTCOME",
      description = "List those with a source of this outcome, such as invalid or failed.")
  private @Nullable String outcome;

  @Option(
      names = "--reason",
      paramLabel = "CODE",
      description = "List those with a source of this reason, such as dns or http-403.")
  private @Nullable String reason;

  @Mixin private final ServerOptions options = new ServerOptions();

  public StatusCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ApiClient server = options.connect();
    JsonPrinter listing = new JsonPrinter(terminal);
    RequestPath list =
        RequestPath.of("v1", "domains")
            .with("state", state)
            .with("outcome", outcome)
            .with("reason", reason);
    if (all || !list.query().isEmpty()) {
      if (!domains.isEmpty()) {
        throw new SettingException("name some domains, or ask for a list, but not both");
      }
      listing.print(server, list, "domain");
    } else if (domains.isEmpty()) {
      listing.print(server.get(RequestPath.of("v1", "stats")));
    }
    int code = ExitCode.OK;
    for (String domain : domains) {
      try {
        listing.print(server.get(RequestPath.of("v1", "domains", Target.parse(domain).domain())));
      } catch (BadTargetException | ProblemException e) {
        if (e instanceof ProblemException problem
            && problem.status() != HttpURLConnection.HTTP_NOT_FOUND) {
          throw problem;
        }
        terminal.note("sitemeta: " + domain + ": " + e.getMessage());
        code = ExitCode.SOFTWARE;
      }
    }
    return code;
  }
}
