package org.sitemeta.fetcher.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.eventloop.ExpiringCache;
import org.sitemeta.fetcher.net.FetchFailure;

/**
 * Downloads the intermediate certificate that a server left out. The URL is the site's to choose,
 * so it passes the address guard like any other.
 */
final class IssuerDownloader {
  private static final int MAX_BYTES = 64 << 10;
  private static final int MAX_REDIRECTS = 3;

  /** Sites with one issuer share a download, and do not repeat one that has just failed. */
  private static final Duration SHARED_FOR = Duration.ofSeconds(30);

  private final HttpClient http;
  private final ExpiringCache<WebUrl, CompletableFuture<WebUrl>> recent =
      new ExpiringCache<>(1_000);

  IssuerDownloader(HttpClient http) {
    this.http = http;
  }

  /** Completes when the issuer is in the cache that handshakes read. */
  CompletableFuture<WebUrl> download(WebUrl url) {
    CompletableFuture<WebUrl> download = recent.get(url);
    if (download == null) {
      // This session downloads no issuers itself, or two downloads could wait for each other.
      HttpSession session = new HttpSession(http, 0);
      download =
          get(session, url, 0)
              .thenCompose(response -> http.read(response, file -> store(url, file)))
              .whenComplete((done, fault) -> session.close());
      recent.put(url, download, SHARED_FOR);
    }
    return download;
  }

  private CompletableFuture<Response> get(HttpSession session, WebUrl url, int redirects) {
    return session
        .get(Request.whole(url, MAX_BYTES))
        .thenCompose(
            response -> {
              if (response.hasBody()) {
                return completedFuture(response);
              }
              String location = response.isRedirect() ? response.location() : null;
              WebUrl next =
                  location == null ? null : WebUrl.find(Urls.resolve(url.toString(), location));
              if (next == null || redirects == MAX_REDIRECTS) {
                throw FetchFailure.responded("tls", "it answered " + response.status());
              }
              return get(session, next, redirects + 1);
            });
  }

  private WebUrl store(WebUrl url, byte[] file) {
    try {
      http.connector().issuers().put(url, file);
      return url;
    } catch (CertificateException e) {
      throw FetchFailure.responded("tls", "it is no certificate");
    }
  }
}
