package org.sitemeta.fetcher.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/**
 * A GET.
 *
 * @param limit the most bytes that the body may have
 * @param truncate the body of any 2xx will do, and a longer one is cut at the limit
 */
public record Request(
    WebUrl url,
    @Nullable String etag,
    @Nullable String lastModified,
    @Nullable String cookies,
    int limit,
    boolean truncate) {
  private static final int MAX_HEADER_LENGTH = 1_024;

  /** Drops a validator that cannot stand in a header. */
  public Request {
    etag = headerValue(etag);
    lastModified = headerValue(lastModified);
  }

  static Request whole(WebUrl url, int limit) {
    return new Request(url, null, null, null, limit, false);
  }

  /** Asks for the first bytes of whatever is there. */
  public static Request start(WebUrl url, @Nullable String cookies, int limit) {
    return new Request(url, null, null, cookies, limit, true);
  }

  public boolean isConditional() {
    return etag != null || lastModified != null;
  }

  /** Returns the text if it is fit to store and to send back, else null. */
  static @Nullable String headerValue(@Nullable String text) {
    return text == null || text.isEmpty() || text.length() > MAX_HEADER_LENGTH || !isPrintable(text)
        ? null
        : text;
  }

  static boolean isPrintable(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < ' ' && c != '\t') || c == 127 || c > 255) {
        return false;
      }
    }
    return true;
  }

  /** Returns the bytes to send. A proxy that forwards them is given the whole URL. */
  byte[] head(String userAgent, boolean forwarded, @Nullable String proxyAuthorization) {
    StringBuilder head = new StringBuilder(256).append("GET ");
    head.append(forwarded ? url.toString() : url.resource()).append(" HTTP/1.1\r\n");
    line(head, "Host", url.authority());
    line(head, "User-Agent", userAgent);
    line(head, "Accept", "*/*");
    line(head, "Accept-Encoding", "gzip, deflate, br");
    line(head, "Cookie", cookies);
    line(head, "If-None-Match", etag);
    line(head, "If-Modified-Since", lastModified);
    line(head, "Proxy-Authorization", forwarded ? proxyAuthorization : null);
    return head.append("\r\n").toString().getBytes(ISO_8859_1);
  }

  private static void line(StringBuilder head, String name, @Nullable String value) {
    if (value != null) {
      head.append(name).append(": ").append(value).append("\r\n");
    }
  }
}
