package org.sitemeta.fetcher.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/**
 * A GET.
 *
 * @param limit the most bytes that the body may have
 * @param truncate a longer body is cut at the limit, and not refused
 */
public record Request(
    WebUrl url, @Nullable String etag, @Nullable String lastModified, int limit, boolean truncate) {
  private static final int LONGEST_VALUE = 1_024;

  /** Drops a validator that cannot stand in a header. */
  public Request {
    etag = headerValue(etag);
    lastModified = headerValue(lastModified);
  }

  public boolean isConditional() {
    return etag != null || lastModified != null;
  }

  /** Returns the text if it is fit to store and to send back, else null. */
  static @Nullable String headerValue(@Nullable String text) {
    if (text == null || text.isEmpty() || text.length() > LONGEST_VALUE) {
      return null;
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < ' ' && c != '\t') || c == 127 || c > 255) {
        return null;
      }
    }
    return text;
  }

  /** Returns the bytes to send. A proxy that relays them is given the whole URL. */
  byte[] head(String userAgent, boolean relayed, @Nullable String proxyAuthorization) {
    StringBuilder head = new StringBuilder(256).append("GET ");
    head.append(relayed ? url.toString() : url.resource()).append(" HTTP/1.1\r\n");
    line(head, "Host", url.authority());
    line(head, "User-Agent", userAgent);
    line(head, "Accept", "*/*");
    line(head, "Accept-Encoding", "gzip, deflate, br");
    line(head, "If-None-Match", etag);
    line(head, "If-Modified-Since", lastModified);
    line(head, "Proxy-Authorization", relayed ? proxyAuthorization : null);
    return head.append("\r\n").toString().getBytes(ISO_8859_1);
  }

  private static void line(StringBuilder head, String name, @Nullable String value) {
    if (value != null) {
      head.append(name).append(": ").append(value).append("\r\n");
    }
  }
}
