package org.sitemeta.fetcher.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.ContentCodings;
import org.sitemeta.common.content.GzipBody;
import org.sitemeta.common.text.Truncation;

/** An answer. One that {@link #hasBody} holds memory until {@link HttpClient#read} has read it. */
public final class Response {
  private static final String ROBOTS_TAG = "x-robots-tag";
  private static final int MAX_ROBOTS_TAG_LENGTH = 2_000;

  /** Fits the smallest message that a topic may take. */
  private static final int MAX_GZIP_BYTES = 512 << 10;

  private static final Set<List<String>> ONLY_GZIP = Set.of(List.of("gzip"), List.of("x-gzip"));

  private final Request request;
  private final int status;
  private final HttpHeaders headers;
  private final BodyBuffer body;
  private final boolean forwarded;

  Response(Request request, int status, HttpHeaders headers, BodyBuffer body, boolean forwarded) {
    this.request = request;
    this.status = status;
    this.headers = headers;
    this.body = body;
    this.forwarded = forwarded;
  }

  public int status() {
    return status;
  }

  /** Tells whether the body is the document that was asked for. Other bodies are not kept. */
  public boolean hasBody() {
    return request.truncate() ? status / 100 == 2 : status == 200 || status == 203 || status == 204;
  }

  public boolean isRedirect() {
    return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
  }

  /** Tells whether the status may be a proxy's way to say that the server did not answer. */
  public boolean mayBeProxyError() {
    return forwarded && status >= 502 && status <= 504;
  }

  public @Nullable String contentType() {
    return Request.headerValue(headers.get(HttpHeaderNames.CONTENT_TYPE));
  }

  public @Nullable String etag() {
    return Request.headerValue(headers.get(HttpHeaderNames.ETAG));
  }

  public @Nullable String lastModified() {
    return Request.headerValue(headers.get(HttpHeaderNames.LAST_MODIFIED));
  }

  /** Returns how long a refusing server asks to be left alone. */
  public @Nullable Duration retryAfter() {
    String value = headers.get(HttpHeaderNames.RETRY_AFTER);
    return value == null || (status != 429 && status != 503)
        ? null
        : RetryAfter.parse(value, headers.get(HttpHeaderNames.DATE), Instant.now());
  }

  public List<String> setCookies() {
    return headers.getAll(HttpHeaderNames.SET_COOKIE);
  }

  /** Returns the X-Robots-Tag headers, one a line, since each may name its own crawler. */
  public @Nullable String robotsTag() {
    if (!headers.contains(ROBOTS_TAG)) {
      return null;
    }
    return Truncation.truncate(
        headers.getAll(ROBOTS_TAG).stream()
            .filter(Request::isPrintable)
            .distinct()
            .collect(Collectors.joining("\n")),
        MAX_ROBOTS_TAG_LENGTH);
  }

  public @Nullable String location() {
    return urlHeader("location");
  }

  public @Nullable String refresh() {
    return urlHeader("refresh");
  }

  /** Reads the header as UTF-8. Bytes that are not UTF-8 are percent-encoded. */
  private @Nullable String urlHeader(String name) {
    String raw = headers.get(name);
    if (raw == null || raw.isBlank()) {
      return null;
    }
    try {
      return UTF_8.newDecoder().decode(ISO_8859_1.encode(raw)).toString();
    } catch (CharacterCodingException e) {
      return raw.chars()
          .mapToObj(c -> c < 128 ? Character.toString(c) : "%%%02X".formatted(c & 0xff))
          .collect(Collectors.joining());
    }
  }

  /** Returns the body as it came, if that is in gzip and no other coding, and not large. */
  public @Nullable GzipBody gzip() {
    return body.size() <= MAX_GZIP_BYTES && ONLY_GZIP.contains(codings())
        ? GzipBody.of(body.bytes())
        : null;
  }

  Request request() {
    return request;
  }

  BodyBuffer body() {
    return body;
  }

  /** Returns the content codings in the order that they were applied. */
  List<String> codings() {
    if (!headers.contains(HttpHeaderNames.CONTENT_ENCODING)) {
      return List.of();
    }
    return ContentCodings.labels(headers.getAll(HttpHeaderNames.CONTENT_ENCODING));
  }
}
