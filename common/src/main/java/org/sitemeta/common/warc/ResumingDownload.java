package org.sitemeta.common.warc;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one file on a web server. Where the connection breaks it asks for the rest by range,
 * and it backs off while the server is busy. It never joins two versions of the file.
 */
public final class ResumingDownload extends InputStream {
  private static final Set<Integer> RETRIED = Set.of(408, 429, 500, 502, 503, 504);
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("(?i)bytes +(\\d{1,18})-\\d+/(?:(\\d{1,18})|\\*)");
  private static final Duration MAX_PAUSE = Duration.ofMinutes(1);
  private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(10);

  /** A server that has never answered is more likely mistyped than busy. */
  private static final int RETRIES_WITHOUT_ANSWER = 2;

  /** Sends one GET, and follows its redirects. */
  public interface Server {
    /**
     * Asks for the file without content codings.
     *
     * @param from if above 0, the start of the Range to ask for
     * @param ifRange the value of If-Range, if any
     * @throws FailedException if asking again would not help
     */
    Answer get(long from, @Nullable String ifRange) throws IOException;
  }

  /** A response, whose body the download closes. */
  public record Answer(int status, Function<String, @Nullable String> header, InputStream body) {}

  /** The download has failed for good. */
  public static final class FailedException extends IOException {
    public FailedException(String message) {
      super(message);
    }
  }

  private final Server server;
  private final int maxRetries;
  private final Duration firstPause;
  private final BiConsumer<String, Duration> retrying;
  private @Nullable InputStream body;
  private @Nullable String version;
  private @Nullable String retryAfter;
  private boolean answered;
  private long position;
  private long size = -1;

  /**
   * Connects at the first read.
   *
   * @param maxRetries how many tries in a row may bring no byte, after the first
   * @param firstPause doubles with each such try, up to a minute
   * @param retrying is told the cause and the length of each pause
   */
  public ResumingDownload(
      Server server, int maxRetries, Duration firstPause, BiConsumer<String, Duration> retrying) {
    this.server = server;
    this.maxRetries = maxRetries;
    this.firstPause = firstPause;
    this.retrying = retrying;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    for (int retries = 0; position != size; retries++) {
      try {
        int count = (body != null ? body : connect()).read(into, offset, length);
        if (count < 0 && position < size) {
          throw new EOFException(
              "the connection closed after %d of %d bytes".formatted(position, size));
        }
        position += Math.max(0, count);
        return count;
      } catch (IOException e) {
        close();
        if (e instanceof FailedException) {
          throw e;
        }
        pause(retries, Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName()));
      }
    }
    return -1;
  }

  @Override
  public void close() {
    try {
      if (body != null) {
        body.close();
      }
    } catch (IOException alreadyBroken) {
      // Nothing more is read from it.
    }
    body = null;
  }

  private InputStream connect() throws IOException {
    // RFC 9110, 13.1.5: If-Range takes no weak ETag.
    boolean conditional = position > 0 && version != null && !version.startsWith("W/");
    Answer answer = server.get(position, conditional ? version : null);
    body = answer.body();
    answered = true;
    if (answer.status() != 200 && answer.status() != 206) {
      retryAfter = answer.header().apply("Retry-After");
      String message = "the server answered " + answer.status();
      throw RETRIED.contains(answer.status())
          ? new IOException(message)
          : new FailedException(message);
    }
    long start = 0;
    String total = answer.header().apply("Content-Length");
    if (answer.status() == 206) {
      Matcher range = CONTENT_RANGE.matcher(String.valueOf(answer.header().apply("Content-Range")));
      if (!range.matches() || Long.parseLong(range.group(1)) > position) {
        throw new FailedException("the server sent another range than was asked for");
      }
      start = Long.parseLong(range.group(1));
      total = range.group(2);
    }
    requireSameFile(
        answer, total != null && total.matches("\\d{1,18}") ? Long.parseLong(total) : -1);
    // A server that knows no ranges starts again.
    answer.body().skipNBytes(position - start);
    return answer.body();
  }

  private void requireSameFile(Answer answer, long newSize) throws FailedException {
    String etag = answer.header().apply("ETag");
    String newVersion = etag != null ? etag : answer.header().apply("Last-Modified");
    boolean changed =
        (version != null && newVersion != null && !version.equals(newVersion))
            || (size >= 0 && newSize >= 0 && size != newSize);
    if (position > 0 && changed) {
      throw new FailedException("it changed on the server during the download");
    }
    version = newVersion != null || position == 0 ? newVersion : version;
    size = newSize >= 0 || position == 0 ? newSize : size;
  }

  private void pause(int retries, String cause) throws IOException {
    if (retries >= (answered ? maxRetries : Math.min(maxRetries, RETRIES_WITHOUT_ANSWER))) {
      throw new FailedException(retries == 0 ? cause : cause + ", in " + (retries + 1) + " tries");
    }
    long millis = Math.min(firstPause.toMillis() << Math.min(retries, 20), MAX_PAUSE.toMillis());
    // Downloads that were refused together must not come back together.
    millis += ThreadLocalRandom.current().nextLong(millis / 4 + 1);
    millis = Math.max(millis, Math.min(retryAfterMillis(), MAX_RETRY_AFTER.toMillis()));
    retryAfter = null;
    retrying.accept(cause, Duration.ofMillis(millis));
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the download was stopped");
    }
  }

  private long retryAfterMillis() {
    if (retryAfter == null) {
      return 0;
    }
    try {
      return retryAfter.matches("\\d{1,9}")
          ? 1000 * Long.parseLong(retryAfter)
          : DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter, Instant::from).toEpochMilli()
              - System.currentTimeMillis();
    } catch (DateTimeException e) {
      return 0;
    }
  }
}
