package org.sitemeta.cli.extract;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.spool.SpoolFile;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;

/** The newest capture of each URL. The bodies wait on disk. */
final class CaptureStore implements AutoCloseable {
  /** The order in which the fetcher tries a site's origins. */
  private static final Comparator<Capture> BY_ORIGIN =
      Comparator.comparing((Capture capture) -> !capture.url().scheme().equals("https"))
          .thenComparing(capture -> capture.url().host().length());

  private final SpoolFile spool = new SpoolFile();
  private final Map<String, List<Capture>> bySource = new HashMap<>();
  private final Map<WebUrl, SpoolFile.Entry> bodies = new HashMap<>();
  private final Set<String> sites = new LinkedHashSet<>();

  void add(Capture capture, byte[] body) {
    WebUrl url = capture.url();
    Capture known = find(url);
    if (known != null && known.time().isAfter(capture.time())) {
      return;
    }
    List<Capture> spellings = bySource.computeIfAbsent(url.sourceKey(), key -> new ArrayList<>(1));
    spellings.remove(known);
    spellings.add(
        new Capture(
            url,
            capture.time(),
            capture.contentType(),
            capture.robotsTag(),
            capture.redirect(),
            capture.failure(),
            false,
            null,
            new byte[0]));
    spellings.sort(BY_ORIGIN);
    if (capture.isPage()) {
      bodies.put(url, spool.append(body));
    }
    if (url.resource().equals("/")) {
      sites.add(url.site());
    }
  }

  /** Returns the sites whose home page was captured, in the order of the archives. */
  Set<String> sites() {
    return sites;
  }

  /** Returns the captures of a source under either scheme, with and without {@code www.}. */
  List<Capture> spellings(String sourceKey) {
    return bySource.getOrDefault(sourceKey, List.of());
  }

  @Nullable Capture find(WebUrl url) {
    return spellings(url.sourceKey()).stream()
        .filter(capture -> capture.url().equals(url))
        .findAny()
        .orElse(null);
  }

  byte[] body(Capture page) {
    SpoolFile.Entry entry = bodies.get(page.url());
    return entry == null ? new byte[0] : spool.read(entry);
  }

  @Override
  public void close() {
    spool.close();
  }
}
