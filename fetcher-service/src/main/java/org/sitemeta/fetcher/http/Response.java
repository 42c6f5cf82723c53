package org.sitemeta.fetcher.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An answer. One that {@link #hasBody} holds memory until {@link HttpClient#read} has read it. */
public final class Response {
  private final Request request;
  private final int status;
  private final HttpHeaders headers;
  private final BodyBuffer body;
  private final boolean relayed;

  Response(Request request, int status, HttpHeaders headers, BodyBuffer body, boolean relayed) {
    this.request = request;
    this.status = status;
    this.headers = headers;
    this.body = body;
    this.relayed = relayed;
  }

  public int status() {
    return status;
  }

  /** Tells whether the status says that this is the whole document. Other bodies are not kept. */
  public boolean hasBody() {
    return status == 200 || status == 203 || status == 204;
  }

  public boolean isRedirect() {
    return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
  }

  /** Tells whether the status may be a proxy's way to say that the server did not answer. */
  public boolean mayBeProxyError() {
    return relayed && status >= 502 && status <= 504;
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

  /** Returns the Location, read as UTF-8; bytes that are not UTF-8 are percent-encoded. */
  public @Nullable String location() {
    String raw = headers.get(HttpHeaderNames.LOCATION);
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
    return ContentDecoder.codings(headers.getAll(HttpHeaderNames.CONTENT_ENCODING));
  }
}
