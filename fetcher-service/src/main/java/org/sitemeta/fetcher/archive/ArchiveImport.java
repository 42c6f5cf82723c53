package org.sitemeta.fetcher.archive;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.FetcherConfig;
import org.sitemeta.common.settings.ParserConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.CaptureReader;
import org.sitemeta.common.warc.WarcEntry;

/**
 * Reads archives one after another, in bounded memory, and sends the documents that a live harvest
 * of the same bytes would. A redirect may be in an earlier archive than its page. One thread uses
 * it.
 */
public final class ArchiveImport {
  private static final long REDIRECT_BYTES = 16 << 20;
  private static final int MAX_START_PATH = 24;

  /** A page's missing picture or script is no source. */
  private static final Pattern ASSET =
      Pattern.compile(
          "(?i)\\.(ico|png|jpe?g|gif|svg|webp|avif|css|m?js|woff2?|ttf|pdf)$|robots\\.txt$");

  /** A page may be named like an asset, as /tags/node.js is. */
  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*[\\w.-]+/[\\w.+-]*(html|xml)");

  private final Predicate<WebUrl> wanted;
  private final DocumentBatches batches;
  private final CapturedRobots robots = new CapturedRobots();
  private final SourceDocuments documents;
  private final CapturedRedirects redirects;
  private final CaptureWindow window;
  private final int maxDocument;
  private long responses;
  private long unresolvedRevisits;

  /**
   * What to import, and how.
   *
   * @param wanted the sources to import. The pages that they redirect to are read too
   * @param windowBytes how many compressed bytes of pages wait for a redirect that comes after them
   */
  public record Options(Predicate<WebUrl> wanted, boolean refresh, long windowBytes) {}

  /** The records of one archive that were lost, and words about the first. */
  public record Damage(long records, String first) {
    @Override
    public String toString() {
      return records == 1 ? first : "%s, and %d more are damaged".formatted(first, records - 1);
    }
  }

  public ArchiveImport(Settings settings, Options options, DocumentBatches batches) {
    this.batches = batches;
    wanted = options.wanted();
    maxDocument = settings.get(ParserConfig.MAX_DOCUMENT_SIZE);
    documents = new SourceDocuments(wanted, options.refresh(), robots, batches::add);
    redirects =
        new CapturedRedirects(
            REDIRECT_BYTES, settings.get(FetcherConfig.MAX_REDIRECTS), documents::sendDeadEnd);
    window = new CaptureWindow(options.windowBytes(), held -> documents.send(held, redirects));
  }

  /**
   * Reads an archive to its end. Its last pages are sent with the next archive, or by {@link
   * #finish}.
   *
   * @param progress runs after each response
   * @return null if no record is damaged
   * @throws IOException if the stream fails or is no WARC. What was read before is not lost
   */
  public @Nullable Damage read(InputStream archive, Runnable progress) throws IOException {
    Damage damage = null;
    try (CaptureReader reader = new CaptureReader(archive, maxDocument, this::isNeeded)) {
      for (WarcEntry entry = reader.next(); entry != null; entry = reader.next()) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the import was stopped");
        }
        if (entry instanceof WarcEntry.Damaged lost) {
          damage =
              damage == null
                  ? new Damage(1, "the record at byte %d %s".formatted(lost.offset(), lost.cause()))
                  : new Damage(damage.records() + 1, damage.first());
        } else if (entry != WarcEntry.Skipped.OTHER) {
          take(entry);
          responses++;
          progress.run();
        }
      }
    }
    return damage;
  }

  /** Returns when all that was read is stored. */
  public void finish() {
    window.finish();
    redirects.finish();
    batches.flush();
  }

  public long responses() {
    return responses;
  }

  /** Says what has been read, stored and left out. */
  public String summary() {
    DocumentBatches.Counts counts = batches.counts();
    return String.format(
            Locale.ROOT,
            "Responses read: %,d. Documents imported: %,d.",
            responses,
            counts.stored())
        + leftOut(counts.tooLarge(), "Documents too large to send")
        + leftOut(unresolvedRevisits, "Revisits without their original")
        + leftOut(documents.deadEnds(), "Home pages that redirect to a page which was not found");
  }

  private static String leftOut(long count, String what) {
    return count == 0 ? "" : String.format(Locale.ROOT, " %s: %,d.", what, count);
  }

  private boolean isNeeded(WebUrl url) {
    return robots.mayBeAt(url) || wanted.test(url) || redirects.leadTo(url) || mayBeStartPage(url);
  }

  /** A wanted home page's redirect may still come, and most lead to a path such as /en/home. */
  private boolean mayBeStartPage(WebUrl url) {
    return url.resource().length() <= MAX_START_PATH
        && wanted.test(new WebUrl(url.scheme(), url.host(), url.port(), "/"));
  }

  private void take(WarcEntry entry) {
    if (entry instanceof Capture capture) {
      take(capture);
    } else if (entry instanceof WarcEntry.Revisit revisit && !isRobots(revisit.url())) {
      boolean resolved = window.add(revisit);
      if (!resolved && wanted.test(revisit.url()) && !isNamedLikeAsset(revisit.url())) {
        unresolvedRevisits++;
      }
    }
  }

  private void take(Capture capture) {
    WebUrl url = capture.url();
    if (robots.mayBeAt(url)) {
      robots.add(capture);
    }
    if (isRobots(url) || isAsset(capture)) {
      return;
    }
    if (capture.redirect() != null) {
      redirects.add(url, capture.redirect(), capture.time());
    } else if (!isMedia(capture) || Roles.SITE_PATHS.contains(url.resource())) {
      window.add(capture);
    }
  }

  /** The type of an error or a redirect says nothing of what was at the URL. */
  private boolean isAsset(Capture capture) {
    String type = capture.contentType();
    return isNamedLikeAsset(capture.url())
        && (capture.isPage()
            ? type == null || !MARKUP.matcher(type).lookingAt()
            : !window.holds(capture.url()));
  }

  private static boolean isNamedLikeAsset(WebUrl url) {
    return ASSET.matcher(url.resource().split("\\?", 2)[0]).find();
  }

  private static boolean isRobots(WebUrl url) {
    return url.resource().equals(CapturedRobots.PATH);
  }

  /** The reader leaves out the bodies in which there is nothing to read. */
  private static boolean isMedia(Capture capture) {
    return capture.isPage() && capture.body().length == 0;
  }
}
