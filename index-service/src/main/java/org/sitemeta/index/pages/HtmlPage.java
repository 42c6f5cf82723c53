package org.sitemeta.index.pages;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.TransientFailureException;

/**
 * A template with what it shows.
 *
 * @param section the path of the menu entry that it belongs under
 */
record HtmlPage(String template, String title, String section, Object view, HttpStatus status) {
  private static final List<Anchor> MENU =
      List.of(
          new Anchor("Search", "/"),
          new Anchor("Domains", "/domains"),
          new Anchor("Submit", "/submit"),
          new Anchor("Overview", "/overview"));

  record MenuEntry(Anchor anchor, boolean current) {}

  HtmlPage(String template, String title, String section, Object view) {
    this(template, title, section, view, HttpStatus.OK);
  }

  /** Answers with the page, or with one that says why there is none. */
  static HttpResponse<String> answer(Supplier<HtmlPage> make) {
    HtmlPage page;
    try {
      page = make.get();
    } catch (HttpStatusException e) {
      page = problem(e.getStatus(), e);
    } catch (BadTargetException | InvalidMessageException e) {
      page = problem(HttpStatus.BAD_REQUEST, e);
    } catch (TransientFailureException e) {
      page = problem(HttpStatus.SERVICE_UNAVAILABLE, e);
    }
    return HttpResponse.<String>status(page.status)
        .contentType("text/html; charset=utf-8")
        .header(HttpHeaders.CACHE_CONTROL, "private, no-cache")
        .body(page.html());
  }

  String html() {
    List<MenuEntry> menu =
        MENU.stream().map(entry -> new MenuEntry(entry, section.equals(entry.href()))).toList();
    return Templates.fill(template, view, Map.of("pageTitle", title, "menu", menu));
  }

  private static HtmlPage problem(HttpStatus status, RuntimeException fault) {
    Map<String, String> view = Map.of("detail", String.valueOf(fault.getMessage()));
    return new HtmlPage("problem", status.getReason(), "", view, status);
  }
}
