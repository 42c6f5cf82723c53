package org.sitemeta.cli.extract;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.extract.BatchEncoder.Batch;
import org.sitemeta.cli.extract.reading.CaptureParser;
import org.sitemeta.cli.extract.reading.OrderedTasks;
import org.sitemeta.cli.extract.reading.ProgressLine;
import org.sitemeta.cli.extract.reading.Workers;
import org.sitemeta.cli.extract.sites.ArchiveHarvest;
import org.sitemeta.cli.extract.sites.CaptureFiles;
import org.sitemeta.cli.extract.sites.CaptureStore;
import org.sitemeta.cli.output.Output;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.files.RecordFiles;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.schemas.Profile;

/**
 * The second step to profiles: harvests each site from the captures on disk, in the order in which
 * the home pages first appear. It throws {@link UncheckedIOException} if that disk fails.
 */
final class ProfileExtraction {
  private static final int SITES_PER_TASK = 16;
  private static final long PROFILE_HEAP_BYTES = 4 << 10;

  private final Terminal terminal;
  private final Workers workers;
  private final CaptureStore store;
  private final ArchiveHarvest harvest;
  private final BatchEncoder<Profile> encoder;
  private final List<Long> unsubmitted = new ArrayList<>();
  private long homePages;

  private ProfileExtraction(
      Terminal terminal,
      Workers workers,
      CaptureStore store,
      ArchiveHarvest harvest,
      BatchEncoder<Profile> encoder) {
    this.terminal = terminal;
    this.workers = workers;
    this.store = store;
    this.harvest = harvest;
    this.encoder = encoder;
  }

  /** Writes one file, and returns the number of its profiles. */
  static long write(
      List<CaptureFiles> captures,
      Path scratch,
      Output output,
      Settings settings,
      CaptureParser parser,
      Workers workers,
      Terminal terminal) {
    terminal.progress("Sorting the captures");
    BatchEncoder<Profile> encoder = new BatchEncoder<>(output.format(), RecordFiles::profiles);
    try (CaptureStore store = new CaptureStore(captures, scratch)) {
      ArchiveHarvest harvest =
          new ArchiveHarvest(
              store,
              parser,
              settings.get(FetcherConfig.MAX_REDIRECTS),
              settings.get(ParserConfig.MAX_DISCOVERED_SOURCES));
      encoder.write(
          output, new ProfileExtraction(terminal, workers, store, harvest, encoder)::harvestAll);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return encoder.written();
  }

  private void harvestAll(Consumer<Batch<Profile>> sink) {
    OrderedTasks<Batch<Profile>> tasks = new OrderedTasks<>(workers, sink);
    ProgressLine progress = new ProgressLine(terminal);
    try {
      store.forEachHomePage(
          location -> {
            unsubmitted.add(location);
            if (++homePages % SITES_PER_TASK == 0) {
              submit(tasks);
              progress.update(this::progress);
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    submit(tasks);
    tasks.drain();
  }

  private void submit(OrderedTasks<Batch<Profile>> tasks) {
    List<Long> locations = List.copyOf(unsubmitted);
    unsubmitted.clear();
    tasks.submit(
        () -> {
          List<Profile> profiles = new ArrayList<>();
          for (long location : locations) {
            WebUrl home = store.firstHomePage(location);
            Profile profile = home == null ? null : profile(home);
            if (profile != null) {
              profiles.add(profile);
            }
          }
          return encoder.batch(profiles, PROFILE_HEAP_BYTES * profiles.size());
        });
  }

  private @Nullable Profile profile(WebUrl home) {
    List<SourceResult> sources = harvest.sources(home.site(), Domains.of(home.host()));
    // A revisit whose original is in none of the archives says nothing about the site.
    if (sources.stream().noneMatch(source -> source.role().equals(Roles.HOME))) {
      return null;
    }
    try {
      return ProfileBuilder.build(SiteInput.of(Sites.of(home.host()), List.of(), sources), null);
    } catch (RuntimeException fault) {
      // A defect costs one site, not a run of hours.
      terminal.note("sitemeta: no profile could be made of " + home);
      terminal.trace(fault);
      return null;
    }
  }

  private String progress() {
    return String.format(
        Locale.ROOT,
        "%s written, %d%% of the home pages done",
        Terminal.count(encoder.written(), "profile"),
        100 * homePages / store.homePages());
  }
}
