package org.sitemeta.cli.extract.sites;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.WarcEntry.Revisit;

/**
 * Finds the newest capture of a URL among those of all archives, and holds none in memory.
 * Thread-safe. Its look-ups throw {@link UncheckedIOException} if the disk fails.
 */
public final class CaptureStore implements Closeable {
  /** How many of a URL's captures are searched for one that has content. */
  private static final int MAX_HISTORY = 200;

  /** In the order in which the fetcher tries them. */
  private static final List<String> ORIGINS =
      List.of("https://", "https://www.", "http://", "http://www.");

  /** By the location of their first byte, as if all were one file. */
  private final NavigableMap<Long, CaptureFiles> files = new TreeMap<>();

  private final DiskIndex index;
  private long homePages;

  /** Sorts the keys of all captures into a file in the scratch folder. */
  public CaptureStore(List<CaptureFiles> archives, Path scratch) throws IOException {
    ExternalSort sort = new ExternalSort(scratch, ExternalSort.RUN_ENTRIES);
    long size = 0;
    for (CaptureFiles archive : archives) {
      long start = size;
      files.put(start, archive);
      archive.forEachKey((keys, offset) -> add(keys, start + offset, sort));
      size += Files.size(archive.data());
    }
    index = new DiskIndex(sort.finish());
  }

  /** Returns how many captures are of a home page. A site may have many. */
  public long homePages() {
    return homePages;
  }

  /** Hands on the location of each capture of a home page, in the order of the archives. */
  public void forEachHomePage(LongConsumer visitor) throws IOException {
    for (Map.Entry<Long, CaptureFiles> file : files.entrySet()) {
      file.getValue()
          .forEachKey(
              (keys, offset) -> {
                if (keys.site() != CaptureKeys.NONE) {
                  visitor.accept(file.getKey() + offset);
                }
              });
    }
  }

  /** Returns the URL of the home page at a location, or null if its site has had one before. */
  public @Nullable WebUrl firstHomePage(long location) {
    WebUrl url = read(location).url();
    String site = Objects.requireNonNull(CaptureKeys.siteOf(url));
    for (long earlier : locations(CaptureKeys.ofSite(site))) {
      if (earlier == location) {
        break;
      }
      if (site.equals(CaptureKeys.siteOf(read(earlier).url()))) {
        return null;
      }
    }
    return url;
  }

  /** Returns the newest captures of a source under either scheme, with and without www. */
  List<StoredCapture> spellings(String sourceKey) {
    return ORIGINS.stream()
        .map(origin -> WebUrl.find(origin + sourceKey))
        .filter(url -> url != null && url.sourceKey().equals(sourceKey))
        .map(this::find)
        .filter(Objects::nonNull)
        .toList();
  }

  /** A revisit counts as its original's content at its own time, if the original is there. */
  @Nullable StoredCapture find(WebUrl url) {
    StoredCapture notModified = null;
    for (long location : locations(CaptureKeys.ofUrl(url))) {
      StoredCapture capture = read(location);
      if (!capture.url().equals(url)) {
        continue;
      }
      Revisit revisit = capture.revisit();
      StoredCapture content = revisit == null ? capture : original(revisit);
      if (content != null && (notModified == null || content.failure() == null)) {
        return content.seenAgain(notModified == null ? capture : notModified);
      }
      if (notModified == null && revisit != null && revisit.digest() == null) {
        notModified = capture;
      }
    }
    return null;
  }

  Capture withBody(StoredCapture page) {
    Map.Entry<Long, CaptureFiles> file = files.floorEntry(page.location());
    try {
      return page.withBody(
          file.getValue().readBody(page.location() - file.getKey(), page.bodyBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    index.close();
  }

  private void add(CaptureKeys keys, long location, ExternalSort sort) throws IOException {
    sort.add(new IndexEntry(keys.url(), -keys.time(), location));
    if (keys.digest() != CaptureKeys.NONE) {
      sort.add(new IndexEntry(keys.digest(), -keys.time(), location));
    }
    if (keys.site() != CaptureKeys.NONE) {
      sort.add(new IndexEntry(keys.site(), location, location));
      homePages++;
    }
  }

  /** The capture that the revisit names comes first, since another's headers may differ. */
  private @Nullable StoredCapture original(Revisit revisit) {
    String digest = revisit.digest();
    Instant time = revisit.originalTime();
    if (digest == null && time == null) {
      return null;
    }
    Stream<StoredCapture> named =
        captures(CaptureKeys.ofUrl(revisit.originalUrl()))
            .filter(each -> each.url().equals(revisit.originalUrl()) && each.revisit() == null)
            .filter(
                each ->
                    (digest != null && each.digest() != null)
                        ? digest.equals(each.digest())
                        : time != null && time.getEpochSecond() == each.time().getEpochSecond());
    Stream<StoredCapture> identical =
        digest == null
            ? Stream.empty()
            : captures(CaptureKeys.ofDigest(digest)).filter(each -> digest.equals(each.digest()));
    return Stream.concat(named, identical).findFirst().orElse(null);
  }

  private Stream<StoredCapture> captures(long key) {
    return locations(key).stream().map(this::read);
  }

  private List<Long> locations(long key) {
    try {
      return index.find(key, MAX_HISTORY);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private StoredCapture read(long location) {
    Map.Entry<Long, CaptureFiles> file = files.floorEntry(location);
    try {
      return StoredCapture.decode(file.getValue().readHeader(location - file.getKey()), location);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
