package org.sitemeta.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sitemeta profile}. */
@Command(description = "Show the profiles of some sites, from a running system.")
public final class ProfileCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "SITE", description = "A site, or a URL of it.")
  private List<String> sites = new ArrayList<>();

  @Mixin private final ServerOptions options = new ServerOptions();

  public ProfileCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ApiClient server = options.connect();
    JsonPrinter listing = new JsonPrinter(terminal);
    int code = ExitCode.OK;
    for (String text : sites) {
      String fault;
      try {
        String site = Target.parse(text).url().site();
        JsonNode profile = server.find(RequestPath.of("v1", "profiles", site));
        if (profile != null) {
          listing.print(profile);
          continue;
        }
        fault = "it has no profile yet; `sitemeta submit --wait " + site + "` makes one";
      } catch (BadTargetException e) {
        fault = e.getMessage();
      }
      terminal.note("sitemeta: " + text + ": " + fault);
      code = ExitCode.SOFTWARE;
    }
    return code;
  }
}
