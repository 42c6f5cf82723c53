package org.sitemeta.fetcher.http;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.net.FetchFailure;
import org.sitemeta.fetcher.net.FetchFailure.Stage;

/**
 * One request and its answer, under one deadline. Received bytes extend the deadline, but a pause
 * longer than the time-out always fails.
 */
final class Exchange {
  private static final long SECOND = 1_000_000_000L;

  // The body of an error or a redirect is read only to keep the connection.
  private static final int DRAIN_BYTES = 128 << 10;
  private static final long DRAIN_NANOS = SECOND;

  private final CompletableFuture<Response> result = new CompletableFuture<>();
  private final IoLoop loop;
  private final HttpSettings settings;
  private final Channel channel;
  private final Request request;
  private final boolean forwarded;
  private final BodyBuffer body;
  private @Nullable Response response;
  private IoLoop.ScheduledTask timer;
  private boolean keepAlive;
  private boolean done;
  private long expected;
  private long received;
  private long deadline;
  private long lastReadAt = System.nanoTime();

  Exchange(HttpClient http, Channel channel, Request request, boolean forwarded) {
    this.channel = channel;
    this.request = request;
    this.forwarded = forwarded;
    loop = http.loop();
    settings = http.settings();
    body = new BodyBuffer(http.bodyBudget().new Lease(() -> http.loop().execute(this::resume)));
    deadline = lastReadAt + settings.timeout().toNanos();
    timer = loop.schedule(settings.timeout().toNanos(), this::checkTimeout);
  }

  CompletableFuture<Response> result() {
    return result;
  }

  boolean isDone() {
    return done;
  }

  void read(HttpObject part) {
    if (part.decoderResult().isFailure()) {
      fail(
          "bad-response",
          "the answer is not HTTP: " + FetchFailure.rootMessage(part.decoderResult().cause()));
      return;
    }
    if (part instanceof HttpResponse head && head.status().code() >= 200) {
      begin(head);
    }
    Response answer = response;
    if (answer != null && !done && part instanceof HttpContent content) {
      append(answer, content.content());
      if (part instanceof LastHttpContent) {
        finish(answer, keepAlive);
      } else if (!done && channel.config().isAutoRead() && body.pauseIfFull()) {
        channel.config().setAutoRead(false);
      }
    }
  }

  /** The connection ended before the answer did. */
  void closed(String how) {
    if (response == null) {
      fail("no-answer", "the server gave no answer: " + how);
    } else {
      fail("cut-off", "the body was cut off after " + received + " bytes: " + how);
    }
  }

  private void begin(HttpResponse head) {
    Response answer = new Response(request, head.status().code(), head.headers(), body, forwarded);
    response = answer;
    keepAlive = HttpUtil.isKeepAlive(head);
    expected = answer.status() == 204 ? 0 : contentLength(head);
    if (answer.hasBody() && expected > request.limit() && !request.truncate()) {
      tooLarge();
    } else if (!answer.hasBody() && answer.status() != 304) {
      timer.cancel();
      timer = loop.schedule(DRAIN_NANOS, () -> finish(answer, false));
    }
  }

  private static long contentLength(HttpResponse head) {
    try {
      return HttpUtil.getContentLength(head, 0L);
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  private void append(Response answer, ByteBuf bytes) {
    int count = bytes.readableBytes();
    received += count;
    lastReadAt = System.nanoTime();
    deadline += count * SECOND / settings.minRate();
    if (!answer.hasBody()) {
      if (received > DRAIN_BYTES) {
        finish(answer, false);
      }
    } else if (received <= request.limit()) {
      body.add(bytes, count, expected);
    } else if (request.truncate()) {
      body.add(bytes, request.limit() - body.size(), expected);
      finish(answer, false);
    } else {
      tooLarge();
    }
  }

  /** There is memory again. The wait for it was no fault of the server's. */
  private void resume() {
    if (!done) {
      deadline += System.nanoTime() - lastReadAt;
      lastReadAt = System.nanoTime();
      channel.config().setAutoRead(true);
    }
  }

  private void checkTimeout() {
    long timeout = settings.timeout().toNanos();
    long left = Math.min(deadline - lastReadAt, timeout) - (System.nanoTime() - lastReadAt);
    if (!channel.config().isAutoRead()) {
      timer = loop.schedule(timeout, this::checkTimeout);
    } else if (left > 0) {
      timer = loop.schedule(left, this::checkTimeout);
    } else {
      fail(
          "timeout",
          response == null
              ? "no answer within " + settings.timeout().toMillis() + " ms"
              : "the body came too slowly, and was given up after " + received + " bytes");
    }
  }

  private void tooLarge() {
    fail("too-large", "the body is larger than " + request.limit() + " bytes");
  }

  private void fail(String reason, String message) {
    Response answer = response;
    if (answer != null && !answer.hasBody()) {
      finish(answer, false);
    } else if (end(false)) {
      body.release();
      Stage stage = answer == null ? Stage.NO_RESPONSE : Stage.RESPONDED;
      loop.execute(
          () -> result.completeExceptionally(new FetchFailure(stage, reason, message, null)));
    }
  }

  private void finish(Response answer, boolean reusable) {
    if (end(reusable)) {
      // Later, so that bytes which follow the answer are not taken for the next one's.
      loop.execute(() -> result.complete(answer));
    }
  }

  private boolean end(boolean reusable) {
    if (done) {
      return false;
    }
    done = true;
    timer.cancel();
    if (reusable) {
      channel.config().setAutoRead(true);
    } else {
      var unused = channel.close();
    }
    return true;
  }
}
