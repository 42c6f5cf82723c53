package org.sitemeta.index.pages.deadletters;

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
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.messaging.TransientFailureException;
import org.sitemeta.index.api.deadletters.DeadLetterFilter;
import org.sitemeta.index.api.deadletters.DeadLetterId;
import org.sitemeta.index.api.deadletters.DeadLetterQueue;
import org.sitemeta.index.api.deadletters.DeadLetterView;
import org.sitemeta.index.pages.forms.Form;
import org.sitemeta.index.pages.forms.FormHandler;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.search.query.QueryParameters;

@Controller(DeadLetterPages.PATH)
@Consumes(MediaType.ALL)
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class DeadLetterPages {
  static final String PATH = "/dead-letters";
  private static final int ROWS = 50;
  private static final DeadLetterFilter ALL = new DeadLetterFilter(null, List.of());

  private final DeadLetterQueue letters;
  private final FormHandler forms;

  record Row(DeadLetterView letter, boolean chosen) {}

  /**
   * What the page shows.
   *
   * @param done what the last form did
   * @param all whether the form is to act on every letter
   */
  record View(List<Row> rows, @Nullable String next, String done, boolean all, boolean asksToken) {}

  DeadLetterPages(DeadLetterQueue letters, FormHandler forms) {
    this.letters = letters;
    this.forms = forms;
  }

  @Get
  HttpResponse<String> list(HttpRequest<?> request) {
    return HtmlPage.answer(() -> page(Form.ofQuery(request)), () -> pageIfPossible(Form.EMPTY));
  }

  @Post
  HttpResponse<String> change(HttpRequest<?> request) {
    return forms.change(request, this::changed, this::pageIfPossible);
  }

  private HtmlPage changed(Form form) {
    // A filter without IDs means every letter.
    if (!form.has("all") && !form.has("id")) {
      throw new HttpStatusException(HttpStatus.BAD_REQUEST, "Choose some letters, or all.");
    }
    DeadLetterFilter filter =
        form.has("all")
            ? ALL
            : new DeadLetterFilter(
                null, form.all("id").stream().map(id -> DeadLetterId.parse("id", id)).toList());
    String counts =
        switch (form.text("action")) {
          case "replay" -> {
            DeadLetterQueue.Replay replay = letters.replay(filter);
            yield "replayed=" + replay.replayed() + "&skipped=" + replay.skipped();
          }
          case "discard" -> "discarded=" + letters.discard(filter).discarded();
          default -> throw QueryParameters.invalid("action", "must be replay or discard");
        };
    return HtmlPage.seeOther(PATH + "?" + counts);
  }

  private HtmlPage page(Form form) {
    DeadLetterId from =
        DeadLetterId.parse("cursor", form.has("cursor") ? form.text("cursor") : "0-0");
    DeadLetterQueue.LetterPage found = letters.list(ALL, from, ROWS);
    return page(
        form,
        found.items().stream()
            .map(each -> new Row(each, form.all("id").contains(each.id())))
            .toList(),
        found.next() == null ? null : PageUrl.of(PATH).with("cursor", found.next()).href());
  }

  /** The page beside the cause of a failure, which may be that the letters cannot be read. */
  private HtmlPage pageIfPossible(Form form) {
    try {
      return page(form);
    } catch (TransientFailureException | HttpStatusException e) {
      return page(form, List.of(), null);
    }
  }

  private HtmlPage page(Form form, List<Row> rows, @Nullable String next) {
    String done =
        Labels.join(
            " ",
            count(form, "replayed", " sent back. One that fails again returns as a new letter."),
            count(form, "skipped", " cannot be replayed."),
            count(form, "discarded", " discarded."));
    View view = new View(rows, next, done, form.has("all"), forms.asksToken());
    return new HtmlPage("deadletters/list", "Dead letters", "/overview", view);
  }

  private static String count(Form form, String name, String rest) {
    return form.text(name).matches("[1-9][0-9]{0,15}")
        ? Labels.count(Long.parseLong(form.text(name)), "letter") + rest
        : "";
  }
}
