package org.sitemeta.index.pages.submit;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.uploads.UploadContent;
import org.sitemeta.index.api.uploads.UploadSubmitter;
import org.sitemeta.index.pages.forms.Form;
import org.sitemeta.index.pages.forms.FormHandler;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.submissions.SubmissionMessage;
import org.sitemeta.schemas.Submission;

/** Each form leads on to its upload's page, so that a reload submits nothing again. */
@Controller("/submit")
@Consumes(MediaType.ALL)
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class SubmitPages {
  private final UploadSubmitter uploads;
  private final FormHandler forms;
  private final int maxBytes;

  record FormView(
      String list,
      String column,
      String sheet,
      boolean lostFile,
      boolean urgent,
      boolean once,
      boolean thenSite,
      boolean deleted,
      int maxBytes,
      boolean asksToken) {
    String maxSize() {
      return maxBytes < 1 << 20 ? (maxBytes >> 10) + " KiB" : (maxBytes >> 20) + " MiB";
    }

    boolean namesPart() {
      return !column.isEmpty() || !sheet.isEmpty() || lostFile;
    }
  }

  record AgainView(String domain, String site, boolean asksToken) {}

  SubmitPages(UploadSubmitter uploads, FormHandler forms, Settings settings) {
    this.uploads = uploads;
    this.forms = forms;
    maxBytes = settings.get(IndexConfig.API_MAX_REQUEST_SIZE);
  }

  @Get
  HttpResponse<String> form(HttpRequest<?> request) {
    return HtmlPage.answer(() -> formPage(Form.ofQuery(request)));
  }

  @Post
  HttpResponse<String> submit(HttpRequest<?> request) {
    return forms.change(request, form -> progressOf(submitted(form)), this::formPage);
  }

  @Get("/again")
  HttpResponse<String> againForm(HttpRequest<?> request) {
    return HtmlPage.answer(() -> againPage(Form.ofQuery(request)));
  }

  @Post("/again")
  HttpResponse<String> harvestAgain(HttpRequest<?> request) {
    return forms.change(
        request,
        form -> {
          String site = form.has("site") ? Sites.of(form.text("site")) : null;
          return progressOf(uploads.harvestAgain(Target.parse(form.text("domain")).domain(), site));
        },
        this::againPage);
  }

  private String submitted(Form form) {
    Submission options = SubmissionMessage.defaults();
    options.setUrgent(form.has("urgent"));
    options.setRefresh(!form.has("once"));
    Form.File file = form.file();
    if (file == null) {
      return uploads.submitList(form.text("list"), options, form.text("then").equals("site"));
    }
    if (form.has("list")) {
      throw new HttpStatusException(
          HttpStatus.BAD_REQUEST,
          "Paste a list or choose a file, not both. Nothing was submitted.");
    }
    return uploads.submitTable(
        file.name(),
        new UploadContent(file.bytes(), form.optional("column"), form.optional("sheet")),
        options);
  }

  private static HtmlPage progressOf(String secret) {
    return HtmlPage.seeOther(UploadPages.pathOf(secret));
  }

  private HtmlPage formPage(Form form) {
    FormView view =
        new FormView(
            form.text("list"),
            form.text("column"),
            form.text("sheet"),
            form.file() != null,
            form.has("urgent"),
            form.has("once"),
            form.text("then").equals("site"),
            form.has("deleted"),
            maxBytes,
            forms.asksToken());
    return new HtmlPage("submit/submit", "Submit", "/submit", view);
  }

  private HtmlPage againPage(Form form) {
    AgainView view = new AgainView(form.text("domain"), form.text("site"), forms.asksToken());
    return new HtmlPage("submit/again", "Harvest again", "/submit", view);
  }
}
