package org.sitemeta.cli.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.remote.RequestPath;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The filters of {@code search} and {@code export}. The server checks their values. */
final class FilterOptions {
  @Parameters(paramLabel = "WORD", description = "Words that must all occur.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      description = "Only records read from this format, such as smbmeta or json-ld.")
  List<String> formats = new ArrayList<>();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      split = ",",
      description = "Only this kind: business, site, page, topic, channel, item or thing.")
  private List<String> kinds = new ArrayList<>();

  @Option(names = "--domain", paramLabel = "DOMAIN", description = "Only what this domain says.")
  private @Nullable String domain;

  @Option(names = "--subject", paramLabel = "URL", description = "Only what is said of this page.")
  private @Nullable String subject;

  @Option(
      names = "--adjunct-name",
      paramLabel = "NAME",
      description = "Only DataRSS adjuncts of this name.")
  private @Nullable String adjunctName;

  @Option(
      names = "--facet",
      paramLabel = "NAME:VALUE",
      description = "Only those with this step in a facet, such as naics:722. Repeat to narrow.")
  private List<String> facets = new ArrayList<>();

  @Option(names = "--merged", description = "Let an XFML topic stand for those merged with it.")
  private boolean merged;

  @Option(
      names = "--near",
      paramLabel = "LAT,LON,KM",
      description = "Only those with a place within this distance.")
  private @Nullable String near;

  /** Returns a route under {@code /v1} with these filters. */
  RequestPath on(String name) {
    return RequestPath.of("v1", name)
        .with("q", words.isEmpty() ? null : String.join(" ", words))
        .with("format", formats)
        .with("kind", kinds)
        .with("domain", domain)
        .with("subject", subject)
        .with("adjunctName", adjunctName)
        .with("facet", facets)
        .with("merged", merged ? "true" : null)
        .with("near", near);
  }
}
