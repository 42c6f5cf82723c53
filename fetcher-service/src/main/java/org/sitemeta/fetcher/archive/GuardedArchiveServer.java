package org.sitemeta.fetcher.archive;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.ResumingDownload;
import org.sitemeta.common.warc.ResumingDownload.Answer;
import org.sitemeta.common.warc.ResumingDownload.FailedException;
import org.sitemeta.fetcher.http.StreamedResponse;
import org.sitemeta.fetcher.http.StreamingClient;
import org.sitemeta.fetcher.net.FetchFailure;

/** Asks for an archive. The address guard sees each attempt, and each step of its redirects. */
record GuardedArchiveServer(StreamingClient client, WebUrl url) implements ResumingDownload.Server {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MAX_REDIRECTS = 10;

  @Override
  public Answer get(long from, @Nullable String ifRange) throws IOException {
    Map<String, String> headers = new HashMap<>();
    if (from > 0) {
      headers.put("Range", "bytes=" + from + "-");
    }
    if (ifRange != null) {
      headers.put("If-Range", ifRange);
    }
    WebUrl next = url;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      StreamedResponse response = ask(next, headers);
      String location = REDIRECTS.contains(response.status()) ? response.location() : null;
      if (location == null) {
        return new Answer(response.status(), response::header, response);
      }
      response.close();
      next = WebUrl.find(Urls.resolve(next.toString(), location));
      if (next == null) {
        throw new FailedException("it redirects to no http or https URL");
      }
    }
    throw new FailedException("it redirects more than " + MAX_REDIRECTS + " times");
  }

  private StreamedResponse ask(WebUrl at, Map<String, String> headers) throws IOException {
    try {
      return client.get(at, headers);
    } catch (FetchFailure e) {
      throw e.isRefusedByGuard()
          ? new FailedException(e.getMessage())
          : new IOException(e.getMessage(), e);
    }
  }
}
