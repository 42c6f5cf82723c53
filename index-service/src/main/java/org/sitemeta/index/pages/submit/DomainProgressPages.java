package org.sitemeta.index.pages.submit;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.index.api.domains.DomainStatusReader;
import org.sitemeta.index.pages.domains.DomainSummary;
import org.sitemeta.index.pages.forms.Form;
import org.sitemeta.index.pages.forms.FormHandler;
import org.sitemeta.index.pages.layout.HtmlPage;
import org.sitemeta.schemas.DomainStatus;

/**
 * Answers the progress page of earlier releases, which carries its domains and the time of their
 * submission in a form. Such a page may still be open after an upgrade.
 */
@Controller("/submit/progress")
@Consumes(MediaType.ALL)
@Produces(MediaType.TEXT_HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class DomainProgressPages {
  private static final int MAX_DOMAINS = 1_000;

  private final DomainStatusReader statuses;
  private final FormHandler forms;

  record View(String domains, String since, List<DomainSummary> rows) {
    boolean running() {
      return rows.stream().anyMatch(DomainSummary::isWaiting);
    }
  }

  DomainProgressPages(DomainStatusReader statuses, FormHandler forms) {
    this.statuses = statuses;
    this.forms = forms;
  }

  @Post
  HttpResponse<String> progress(HttpRequest<?> request) {
    return HtmlPage.answer(() -> page(forms.read(request)));
  }

  private HtmlPage page(Form form) {
    if (!form.text("since").matches("[0-9]{1,15}")) {
      throw new HttpStatusException(HttpStatus.BAD_REQUEST, "The form is incomplete.");
    }
    Instant since = Instant.ofEpochMilli(Long.parseLong(form.text("since")));
    List<String> domains =
        Arrays.stream(form.text("domains").split(" ", MAX_DOMAINS + 1))
            .limit(MAX_DOMAINS)
            .map(Domains::of)
            .distinct()
            .toList();
    Map<String, DomainSummary> known =
        statuses.findAll(domains).stream()
            .filter(each -> each.getSubmittedAt() != null && !each.getSubmittedAt().isBefore(since))
            .collect(Collectors.toMap(DomainStatus::getDomain, DomainSummary::of));
    View view =
        new View(
            String.join(" ", domains),
            form.text("since"),
            domains.stream()
                .map(name -> known.getOrDefault(name, DomainSummary.queued(name)))
                .toList());
    return new HtmlPage("submit/domains", "Progress", "/submit", view);
  }
}
