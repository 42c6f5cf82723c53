package org.sitemeta.cli.archives;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.ResumingDownload;
import org.sitemeta.common.warc.ResumingDownload.Answer;
import org.sitemeta.common.warc.ResumingDownload.FailedException;

/**
 * Asks for a URL that the user has named, so no address is refused. It uses the JDK's older client,
 * since the newer has no timeout for a body that stalls.
 */
record ArchiveServer(URI url) implements ResumingDownload.Server {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MAX_REDIRECTS = 10;
  private static final int CONNECT_TIMEOUT_MS = 20_000;
  private static final int READ_TIMEOUT_MS = 60_000;

  /** Returns the URL in the form that the JDK takes, or null if it is no http or https URL. */
  static @Nullable URI parse(String text) {
    WebUrl url = WebUrl.find(text);
    return url == null
        ? null
        : URI.create(url.origin() + url.resource().replace("[", "%5B").replace("]", "%5D"));
  }

  @Override
  public Answer get(long from, @Nullable String ifRange) throws IOException {
    URI next = url;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection connection = send(next, from, ifRange);
      int status = connection.getResponseCode();
      String location = connection.getHeaderField("Location");
      if (!REDIRECTS.contains(status) || location == null) {
        return new Answer(status, connection::getHeaderField, body(connection, status));
      }
      connection.disconnect();
      next = parse(Urls.resolve(next.toString(), location));
      if (next == null) {
        throw new FailedException("it redirects to no http or https URL");
      }
    }
    throw new FailedException("it redirects more than " + MAX_REDIRECTS + " times");
  }

  private static HttpURLConnection send(URI url, long from, @Nullable String ifRange)
      throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
    // It would follow none from http to https.
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(CONNECT_TIMEOUT_MS);
    connection.setReadTimeout(READ_TIMEOUT_MS);
    connection.setRequestProperty("User-Agent", "sitemeta");
    connection.setRequestProperty("Accept", "*/*");
    connection.setRequestProperty("Accept-Encoding", "identity");
    if (from > 0) {
      connection.setRequestProperty("Range", "bytes=" + from + "-");
    }
    if (ifRange != null) {
      connection.setRequestProperty("If-Range", ifRange);
    }
    try {
      connection.connect();
    } catch (UnknownHostException e) {
      throw new IOException("the host name has no address", e);
    }
    return connection;
  }

  private static InputStream body(HttpURLConnection connection, int status) throws IOException {
    return new FilterInputStream(
        status / 100 == 2 ? connection.getInputStream() : InputStream.nullInputStream()) {
      @Override
      public void close() {
        connection.disconnect();
      }
    };
  }
}
