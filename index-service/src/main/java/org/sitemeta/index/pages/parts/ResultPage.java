package org.sitemeta.index.pages.parts;

import io.micronaut.http.HttpParameters;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.Templates;
import org.sitemeta.index.search.query.QueryParameters;

/**
 * One page of a list, with links to its neighbours. Cursors only lead forward, so the link back
 * says how many results to pass over.
 *
 * @param address the list's, without a position
 * @param start how many results come before this page
 */
public record ResultPage<T>(PageUrl address, int start, List<T> items, @Nullable String cursor) {
  public static final int SIZE = 20;

  private static final int MAX_SKIPPED = 10_000;
  private static final int SKIPPED_AT_ONCE = 1_000;

  /** Some results, and the cursor after them unless they are the last. */
  public record Batch<T>(List<T> items, @Nullable String next) {}

  /** A query that is read by cursor. */
  public interface Query<T> {
    Batch<T> read(int limit, @Nullable String cursor);
  }

  public static <T> ResultPage<T> empty(PageUrl address) {
    return new ResultPage<>(address, 0, List.of(), null);
  }

  /** Reads the page that the parameters {@code start} and {@code cursor} name. */
  public static <T> ResultPage<T> read(PageUrl address, HttpParameters given, Query<T> query) {
    PageUrl position = PageUrl.of("", given, List.of("start", "cursor"));
    String cursor = position.optional("cursor");
    int start = start(position.first("start"), cursor != null);
    int skipped = cursor == null ? 0 : start;
    while (skipped < start) {
      Batch<T> passed = query.read(Math.min(SKIPPED_AT_ONCE, start - skipped), cursor);
      cursor = passed.next;
      if (cursor == null) {
        return new ResultPage<>(address, start, List.of(), null);
      }
      skipped += passed.items.size();
    }
    Batch<T> batch = query.read(SIZE, cursor);
    return new ResultPage<>(address, start, batch.items, batch.next);
  }

  /** Returns such words as {@code 3 companies} and {@code Companies 21–40}. */
  public String heading(String singular, String plural) {
    if (items.isEmpty()) {
      return (start == 0 ? "No " : "No more ") + plural;
    }
    if (start == 0 && cursor == null) {
      return items.size() + " " + (items.size() == 1 ? singular : plural);
    }
    return Labels.join(
        " ",
        ProfileLabels.label(plural),
        Templates.text(start + 1L) + "–" + Templates.text((long) start + items.size()));
  }

  @Nullable String previous() {
    int before = Math.min(MAX_SKIPPED, start - SIZE);
    return start == 0 ? null : address.replacing("start", before <= 0 ? "" : "" + before).href();
  }

  @Nullable String next() {
    return cursor == null
        ? null
        : address.with("start", "" + (start + items.size())).with("cursor", cursor).href();
  }

  private static int start(String text, boolean hasCursor) {
    int start = text.isEmpty() ? 0 : text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
    if (start < 0 || (start > MAX_SKIPPED && !hasCursor)) {
      throw QueryParameters.invalid("start", "must be a whole number from 0 to " + MAX_SKIPPED);
    }
    return start;
  }
}
