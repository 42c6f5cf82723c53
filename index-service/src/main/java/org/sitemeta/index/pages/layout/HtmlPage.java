package org.sitemeta.index.pages.layout;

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
import org.sitemeta.common.text.Truncation;

/**
 * A template with what it shows.
 *
 * @param section the path of the menu entry that it belongs under
 * @param cause why the request failed, which the partial {@code cause} shows; empty if it did not
 * @param reloadSeconds how soon a browser without scripts asks again; 0 for never
 */
public record HtmlPage(
    String template,
    String title,
    String section,
    Object view,
    HttpStatus status,
    String cause,
    int reloadSeconds) {
  static final String CONTENT_TYPE = "text/html; charset=utf-8";

  private static final int MAX_CAUSE = 1_000;
  private static final List<Anchor> MENU =
      List.of(
          new Anchor("Search", "/"),
          new Anchor("Submit", "/submit"),
          new Anchor("Domains", "/domains"),
          new Anchor("Overview", "/overview"));

  record MenuEntry(Anchor anchor, boolean current) {}

  private record Redirect(String href) {}

  public HtmlPage(String template, String title, String section, Object view) {
    this(template, title, section, view, HttpStatus.OK, "", 0);
  }

  /** Sends the browser on to a path of ours with a GET, so that reloading posts nothing again. */
  public static HtmlPage seeOther(String href) {
    return new HtmlPage("", "", "", new Redirect(href), HttpStatus.SEE_OTHER, "", 0);
  }

  /** Returns the page for a request that has no form of its own. Its search box holds the query. */
  public static HtmlPage problem(String query) {
    return new HtmlPage("problem", "", "", Map.of("q", query));
  }

  /** Answers with the page, or with one that says why there is none. */
  public static HttpResponse<String> answer(Supplier<HtmlPage> page) {
    return answer(page, () -> problem(""));
  }

  /**
   * Answers with the page. If that is refused, answers with the form as it was filled in, and the
   * cause.
   *
   * @param form must need no database, and accept any input
   */
  public static HttpResponse<String> answer(Supplier<HtmlPage> page, Supplier<HtmlPage> form) {
    try {
      return page.get().response();
    } catch (HttpStatusException e) {
      return form.get().refused(e.getStatus(), e).response();
    } catch (BadTargetException | InvalidMessageException e) {
      return form.get().refused(HttpStatus.BAD_REQUEST, e).response();
    } catch (TransientFailureException e) {
      return form.get().refused(HttpStatus.SERVICE_UNAVAILABLE, e).response();
    }
  }

  /** Returns this page with the cause of a failure. A page without a title takes the status's. */
  public HtmlPage refused(HttpStatus status, String cause) {
    String heading = title.isEmpty() ? status.getReason() : title;
    return new HtmlPage(
        template, heading, section, view, status, Truncation.abbreviate(cause, MAX_CAUSE), 0);
  }

  private HtmlPage refused(HttpStatus status, RuntimeException fault) {
    return refused(status, String.valueOf(fault.getMessage()));
  }

  public HtmlPage reloadingAfter(int seconds) {
    return new HtmlPage(template, title, section, view, status, cause, seconds);
  }

  public String html() {
    List<MenuEntry> menu =
        MENU.stream().map(entry -> new MenuEntry(entry, section.equals(entry.href()))).toList();
    return Templates.fill(
        template,
        view,
        Map.of("pageTitle", title, "menu", menu, "cause", cause, "reloadSeconds", reloadSeconds));
  }

  private HttpResponse<String> response() {
    var response =
        HttpResponse.<String>status(status).header(HttpHeaders.CACHE_CONTROL, "private, no-cache");
    return view instanceof Redirect redirect
        ? response.header(HttpHeaders.LOCATION, redirect.href)
        : response.contentType(CONTENT_TYPE).body(html());
  }
}
