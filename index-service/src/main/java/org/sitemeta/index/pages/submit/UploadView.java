package org.sitemeta.index.pages.submit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.api.uploads.Upload;
import org.sitemeta.index.api.uploads.UploadLine;
import org.sitemeta.index.api.uploads.Uploads;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.pages.layout.Templates;
import org.sitemeta.index.profile.Sites;

/**
 * What the page of an upload shows.
 *
 * @param shown the one kind of result that is listed, or null for all
 */
record UploadView(
    String path,
    Upload upload,
    Uploads.Progress progress,
    @Nullable Kind shown,
    int page,
    Instant now,
    boolean asksToken) {
  static final int ROWS = 250;

  /** Counting the lines of a longer upload takes a while, so its page asks less often. */
  private static final int SHORT = 5_000;

  record Count(String name, String text, String href, boolean current) {}

  /**
   * One line.
   *
   * @param link to what the line's target gave, or to its diagnostics
   * @param company the name of a site
   */
  record Row(
      int number,
      String typed,
      String kind,
      String label,
      String words,
      @Nullable Anchor link,
      @Nullable String company,
      int duplicateOf) {}

  boolean running() {
    return progress.count(Kind.WAITING) > 0;
  }

  int every() {
    return progress.total() > SHORT ? 4_000 : 1_000;
  }

  int asked() {
    return (int) (progress.total() - progress.count(Kind.SKIPPED));
  }

  int ended() {
    return asked() - (int) progress.count(Kind.WAITING);
  }

  String headline() {
    long failed = progress.count(Kind.FAILED);
    String failures = failed == 0 ? "" : ", " + Templates.text(failed) + " failed";
    return running()
        ? "%s of %s finished%s"
            .formatted(Templates.text((long) ended()), Templates.text((long) asked()), failures)
        : "Finished: " + Templates.text(progress.count(Kind.DONE)) + " done" + failures;
  }

  String expiry() {
    return Labels.relative(upload.expiresAt(), now);
  }

  List<Count> counts() {
    List<Count> counts = new ArrayList<>();
    counts.add(new Count("plain", "all " + Templates.text(progress.total()), path, shown == null));
    for (Kind kind : Kind.values()) {
      if (progress.count(kind) > 0 || kind == shown) {
        String text = Templates.text(progress.count(kind)) + " " + ResultLabels.label(kind);
        counts.add(new Count(ResultLabels.nameOf(kind), text, address(kind).href(), kind == shown));
      }
    }
    return counts;
  }

  List<Row> rows() {
    return progress.lines().stream().map(UploadView::row).toList();
  }

  @Nullable String previous() {
    return page == 1 ? null : address(shown).with("page", String.valueOf(page - 1)).href();
  }

  @Nullable String next() {
    long listed = shown == null ? progress.total() : progress.count(shown);
    return (long) page * ROWS >= listed
        ? null
        : address(shown).with("page", String.valueOf(page + 1)).href();
  }

  private PageUrl address(@Nullable Kind kind) {
    return kind == null
        ? PageUrl.of(path)
        : PageUrl.of(path).with("show", ResultLabels.nameOf(kind));
  }

  private static Row row(UploadLine line) {
    Kind kind = line.result().kind();
    Target target = line.target();
    boolean harvestedSite =
        target != null && target.isSite() && !line.forget() && kind == Kind.DONE;
    return new Row(
        line.number(),
        line.text(),
        ResultLabels.nameOf(kind),
        ResultLabels.label(kind),
        line.result().words(),
        target == null ? null : link(line, target),
        harvestedSite ? line.name() : null,
        line.duplicateOf());
  }

  private static Anchor link(UploadLine line, Target target) {
    String text = Truncation.abbreviate(target.toString(), 200);
    if (line.forget() || !line.result().hasPage()) {
      return new Anchor(text, null);
    }
    return target.isSite()
        ? Anchor.site(text, Sites.of(target.url().host()))
        : new Anchor(text, Anchor.domain(target.domain()).href());
  }
}
