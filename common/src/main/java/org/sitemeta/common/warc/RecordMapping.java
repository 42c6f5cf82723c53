package org.sitemeta.common.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.HttpParser;
import org.netpreserve.jwarc.MessageHeaders;
import org.sitemeta.common.content.RefreshRedirect;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;

/** Turns one record into its entry, and reads no more of its block than that needs. */
final class RecordMapping {
  private static final Set<String> ANSWERS = Set.of("response", "resource", "revisit");
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Pattern MEDIA =
      Pattern.compile(
          "(?i)\\s*(image/|audio/|video/|font/|text/css|application/pdf|\\w+/(x-)?javascript)");
  private static final Pattern FIRST_RANGE =
      Pattern.compile("(?i)bytes[ =]+0-(\\d{1,18})/(\\d+|\\*)");
  private static final byte[] NO_BODY = new byte[0];

  private final RecordBlock block;
  private final MessageHeaders warc;
  private final WebUrl url;
  private final Instant time;
  private final int maxBytes;

  private RecordMapping(RecordBlock block, WebUrl url, int maxBytes) {
    this.block = block;
    this.url = url;
    this.maxBytes = maxBytes;
    warc = block.headers();
    time = Objects.requireNonNullElse(time("WARC-Date"), Instant.EPOCH);
  }

  static WarcEntry read(RecordBlock block, Predicate<WebUrl> wanted, int maxBytes)
      throws IOException {
    String type = block.headers().first("WARC-Type").orElse("").toLowerCase(Locale.ROOT);
    if (type.isEmpty()) {
      throw new DamageException("has no WARC-Type");
    }
    if (!ANSWERS.contains(type)) {
      return WarcEntry.Skipped.OTHER;
    }
    if (block.headers().first("WARC-Target-URI").isEmpty()) {
      throw new DamageException("has no WARC-Target-URI");
    }
    WebUrl url = url(block.headers(), "WARC-Target-URI");
    if (url == null) {
      return WarcEntry.Skipped.OTHER;
    }
    if (!wanted.test(url)) {
      return WarcEntry.Skipped.FILTERED;
    }
    RecordMapping record = new RecordMapping(block, url, maxBytes);
    return switch (type) {
      case "response" -> record.response();
      case "revisit" -> record.revisit();
      default -> record.page(block.headers(), false);
    };
  }

  private WarcEntry response() throws IOException {
    HttpParser head = block.readHttpHead();
    while (head != null && head.status() / 100 == 1) {
      head = block.readHttpHead();
    }
    if (head == null) {
      return failed("bad-response");
    }
    int status = head.status();
    if (REDIRECTS.contains(status)) {
      return redirect(head.headers());
    }
    if (status == 304) {
      return new WarcEntry.Revisit(url, time, url, null, null);
    }
    return status / 100 == 2 ? success(status, head.headers()) : failed("http-" + status);
  }

  /** The rest of a resumed download, or the answer to a HEAD, must not hide the page itself. */
  private WarcEntry success(int status, MessageHeaders headers) throws IOException {
    if (status == 206) {
      Matcher range = FIRST_RANGE.matcher(headers.first("Content-Range").orElse(""));
      if (!range.matches() || block.remaining() == 0) {
        return WarcEntry.Skipped.OTHER;
      }
      return page(headers, !range.group(2).equals("" + (Long.parseLong(range.group(1)) + 1)));
    }
    boolean bodyMissing =
        block.remaining() == 0
            && status != 204
            && !headers.first("Content-Length").orElse("").matches("0+");
    Capture capture = page(headers, false);
    return bodyMissing && capture.isPage() ? WarcEntry.Skipped.OTHER : capture;
  }

  private WarcEntry revisit() throws IOException {
    // The body of a redirect or an error is often identical to another, and says nothing.
    HttpParser head = block.readHttpHead();
    if (head != null && REDIRECTS.contains(head.status())) {
      return redirect(head.headers());
    }
    if (head != null && head.status() >= 400) {
      return failed("http-" + head.status());
    }
    boolean notModified = warc.first("WARC-Profile").orElse("").contains("server-not-modified");
    return new WarcEntry.Revisit(
        url,
        time,
        Objects.requireNonNullElse(url(warc, "WARC-Refers-To-Target-URI"), url),
        time("WARC-Refers-To-Date"),
        notModified ? null : digest());
  }

  private Capture redirect(MessageHeaders headers) {
    WebUrl to =
        headers
            .first("Location")
            .map(location -> WebUrl.find(Urls.resolve(url.toString(), asUtf8(location))))
            .orElse(null);
    return to == null
        ? failed("bad-redirect")
        : new Capture(url, time, null, null, to, null, false, null, NO_BODY);
  }

  private Capture page(MessageHeaders headers, boolean partial) throws IOException {
    String type = headers.first("Content-Type").orElse(null);
    if (type != null && MEDIA.matcher(type).lookingAt()) {
      return new Capture(url, time, type, null, null, null, false, digest(), NO_BODY);
    }
    if (block.remaining() > maxBytes) {
      return failed(Capture.TOO_LARGE);
    }
    boolean truncated =
        partial
            || warc.first("WARC-Truncated").isPresent()
            || warc.first("WARC-Segment-Number").isPresent()
            || isShorterThanDeclared(headers);
    HttpBodies.Body body = HttpBodies.decode(block.readRest(), headers, truncated, maxBytes);
    if (body.failure() != null) {
      return failed(body.failure());
    }
    List<String> robots = headers.all("X-Robots-Tag");
    WebUrl refresh =
        RefreshRedirect.find(url, type, headers.first("Refresh").orElse(null), body.bytes());
    return new Capture(
        url,
        time,
        type,
        robots.isEmpty() ? null : String.join("\n", robots),
        refresh,
        null,
        truncated,
        digest(),
        refresh == null ? body.bytes() : NO_BODY);
  }

  /** wget stores what it got of a response that broke off, and does not mark it. */
  private boolean isShorterThanDeclared(MessageHeaders headers) {
    try {
      return headers.first("Transfer-Encoding").isEmpty()
          && headers.first("Content-Length").map(Long::parseLong).orElse(0L) > block.remaining();
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private Capture failed(String reason) {
    return new Capture(url, time, null, null, null, reason, false, null, NO_BODY);
  }

  private @Nullable String digest() {
    return warc.first("WARC-Payload-Digest").orElse(null);
  }

  private @Nullable Instant time(String header) {
    try {
      // A message carries milliseconds, in a long.
      return warc.first(header)
          .map(Instant::parse)
          .filter(parsed -> Math.abs(parsed.getEpochSecond()) < Long.MAX_VALUE / 1_000_000)
          .orElse(null);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** WARC 1.0 put the URL in angle brackets, and wget still does. */
  private static @Nullable WebUrl url(MessageHeaders headers, String name) {
    String text = headers.first(name).orElse("");
    boolean brackets = text.startsWith("<") && text.endsWith(">");
    return WebUrl.find(brackets ? text.substring(1, text.length() - 1) : text);
  }

  /** Headers are read as Latin-1, and servers write a Location in UTF-8. */
  private static String asUtf8(String header) {
    String text = new String(header.getBytes(ISO_8859_1), UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : header;
  }
}
