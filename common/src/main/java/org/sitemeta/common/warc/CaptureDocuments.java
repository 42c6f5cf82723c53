package org.sitemeta.common.warc;

import java.time.Duration;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.content.BodyHash;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;

/** Makes of a capture the document that a live fetch of the same bytes would have given. */
public final class CaptureDocuments {
  /** Captures that are no further apart show a site in one state, and not a change. */
  public static final Duration SAME_CRAWL = Duration.ofDays(1);

  private CaptureDocuments() {}

  /**
   * Returns the document of a source, with the capture's time and without a visit.
   *
   * @param asked the source's URL, which differs from the capture's behind a redirect
   * @param domain whose source it is
   * @param capture where the source's redirects end: a page or a failure
   */
  public static Document of(WebUrl asked, String domain, Capture capture) {
    if (capture.redirect() != null) {
      throw new IllegalArgumentException("a redirect is no document: " + capture.url());
    }
    Fetch fetch = new Fetch();
    fetch.setDomain(domain);
    fetch.setSource(asked.sourceKey());
    fetch.setRole(Roles.ofPath(asked.resource()));
    fetch.setUrl(asked.toString());
    fetch.setFinalUrl(capture.url().toString());
    fetch.setOrigin(Roles.SITE_PATHS.contains(asked.resource()) ? asked.origin() : null);
    fetch.setFetchedAt(capture.time());
    String failure = capture.failure();
    if (failure != null) {
      fetch.setResult(result(failure));
      fetch.setReason(failure);
      return new Document(fetch, null);
    }
    fetch.setResult(FetchResults.FETCHED);
    fetch.setContentType(capture.contentType());
    fetch.setRobotsTag(capture.robotsTag());
    fetch.setBodyHash(BodyHash.of(capture.body(), capture.robotsTag()));
    return new Document(fetch, BodyCompression.pack(capture.body(), capture.body().length));
  }

  /** Returns the result, one of {@link FetchResults}, of a fetch that failed for this reason. */
  public static String result(String failure) {
    return failure.equals("http-404") || failure.equals("http-410")
        ? FetchResults.ABSENT
        : FetchResults.FAILED;
  }
}
