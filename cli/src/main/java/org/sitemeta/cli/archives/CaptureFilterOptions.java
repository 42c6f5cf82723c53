package org.sitemeta.cli.archives;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sitemeta.cli.console.Terminal;
import picocli.CommandLine.Option;

/** The options, to mix in, that choose among an archive's pages. */
public final class CaptureFilterOptions {
  @Option(names = "--home-pages", order = 10, description = "Only the home page of each site.")
  private boolean homePages;

  @Option(
      names = "--domains",
      paramLabel = "LIST",
      order = 11,
      description = "Only these domains and hosts: a file as text or CSV, or names with commas.")
  private List<String> domains = new ArrayList<>();

  /** Reads the lists, and reports each line that is no domain. */
  public CaptureFilter filter(Terminal terminal) {
    return filter(terminal, host -> {});
  }

  /** Also hands over each name in the lists, since a list in a pipe can be read only once. */
  public CaptureFilter filter(Terminal terminal, Consumer<String> hosts) {
    return new CaptureFilter(
        homePages, false, domains.isEmpty() ? null : new DomainList(domains, terminal, hosts));
  }
}
