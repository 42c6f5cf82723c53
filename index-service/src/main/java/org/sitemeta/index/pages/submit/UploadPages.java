package org.sitemeta.index.pages.submit;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.InputStream;
import java.time.Clock;
import java.util.Map;
import java.util.Objects;
import org.sitemeta.index.api.export.PreparedDownloads;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.tables.EnrichedTable;
import org.sitemeta.index.api.uploads.LineResult.Kind;
import org.sitemeta.index.api.uploads.Upload;
import org.sitemeta.index.api.uploads.Uploads;
import org.sitemeta.index.pages.forms.Form;
import org.sitemeta.index.pages.forms.FormHandler;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.search.query.QueryParameters;

/** The page of an upload, its downloads and its deletion. Whoever has the address may read it. */
@Controller("/uploads")
@Consumes(MediaType.ALL)
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class UploadPages {
  private static final int RELOAD_SECONDS = 5;

  private final Uploads uploads;
  private final PreparedDownloads downloads;
  private final FormHandler forms;
  private final Clock clock;

  record DeleteView(String path, boolean asksToken) {}

  UploadPages(Uploads uploads, PreparedDownloads downloads, FormHandler forms, Clock clock) {
    this.uploads = uploads;
    this.downloads = downloads;
    this.forms = forms;
    this.clock = clock;
  }

  static String pathOf(String secret) {
    return "/uploads/" + Anchor.encode(secret);
  }

  @Get("/{secret}")
  HttpResponse<String> progress(HttpRequest<?> request, String secret) {
    return HtmlPage.answer(() -> progressPage(secret, Form.ofQuery(request)), UploadPages::notice);
  }

  @Get(value = "/{secret}/enriched", produces = MediaType.ALL)
  HttpResponse<InputStream> download(HttpRequest<?> request, String secret) {
    FileFormat format =
        FileFormat.labelled(request.getParameters().getFirst("as").orElse("csv"))
            .filter(EnrichedTable.FORMATS::contains)
            .orElseThrow(
                () ->
                    QueryParameters.invalid(
                        "as", "must be one of " + FileFormat.labels(EnrichedTable.FORMATS)));
    Upload upload = uploads.find(secret);
    InputStream file = downloads.serve(request, () -> uploads.enriched(upload, format));
    return HttpResponse.ok(file)
        .contentType(format.mediaType())
        .header(HttpHeaders.CONTENT_DISPOSITION, attachment(upload, format));
  }

  @Post("/{secret}/delete")
  HttpResponse<String> delete(HttpRequest<?> request, String secret) {
    return forms.change(
        request,
        form -> {
          uploads.delete(uploads.find(secret));
          return HtmlPage.seeOther("/submit?deleted=1");
        },
        form ->
            new HtmlPage(
                "submit/delete",
                "Delete the upload",
                "/submit",
                new DeleteView(pathOf(secret), forms.asksToken())));
  }

  private HtmlPage progressPage(String secret, Form query) {
    Upload upload = uploads.find(secret);
    Kind kind = query.has("show") ? ResultLabels.kindOf(query.text("show")) : null;
    int page = pageNumber(query);
    Uploads.Progress progress =
        uploads.progress(upload, kind, (page - 1) * UploadView.ROWS, UploadView.ROWS);
    if (upload.opensSite() != null
        && progress.count(Kind.WAITING) + progress.count(Kind.FAILED) == 0) {
      return HtmlPage.seeOther(Objects.requireNonNull(Anchor.site("", upload.opensSite()).href()));
    }
    UploadView view =
        new UploadView(
            pathOf(secret), upload, progress, kind, page, clock.instant(), forms.asksToken());
    // The title stays in the browser's history, so it is not the file's name.
    HtmlPage html = new HtmlPage("submit/progress", "Progress", "/submit", view);
    return view.running() ? html.reloadingAfter(RELOAD_SECONDS) : html;
  }

  private static int pageNumber(Form query) {
    String text = query.has("page") ? query.text("page") : "1";
    if (!text.matches("[1-9][0-9]{0,4}")) {
      throw QueryParameters.invalid("page", "must be a whole number from 1");
    }
    return Integer.parseInt(text);
  }

  private static HtmlPage notice() {
    return new HtmlPage("submit/notice", "", "/submit", Map.of());
  }

  private static String attachment(Upload upload, FileFormat format) {
    String stem = upload.name().replaceFirst("(?i)\\.(?:csv|tsv|txt|xlsx)$", "");
    String name = stem.replaceAll("[^\\p{L}\\p{N}._]+", "-") + "-enriched." + format.extension();
    return "attachment; filename=\"enriched.%s\"; filename*=UTF-8''%s"
        .formatted(format.extension(), Anchor.encode(name));
  }
}
