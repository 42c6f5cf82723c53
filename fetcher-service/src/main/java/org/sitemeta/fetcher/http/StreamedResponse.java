package org.sitemeta.fetcher.http;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.LastHttpContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.net.FetchFailure;

/**
 * An answer whose body one thread reads as it arrives. The socket is not read while a few megabytes
 * wait, so a slow reader slows the server down.
 */
public final class StreamedResponse extends InputStream {
  private static final int MAX_WAITING_PARTS = 64;

  private final Channel channel;
  private final Duration timeout;
  private final BlockingQueue<Part> parts = new LinkedBlockingQueue<>();
  private volatile @Nullable HttpResponse head;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private boolean ended;

  /** Some bytes of the body, perhaps none, or why no more will come. */
  private record Part(ByteBuffer bytes, boolean last, @Nullable String failure) {}

  StreamedResponse(Channel channel, Duration timeout) {
    this.channel = channel;
    this.timeout = timeout;
  }

  public int status() {
    return Objects.requireNonNull(head).status().code();
  }

  /** Returns a header's value, if it has one that could be sent back. */
  public @Nullable String header(String name) {
    return Request.headerValue(Objects.requireNonNull(head).headers().get(name));
  }

  /** Returns the Location, which may be longer than another header, as a signed URL is. */
  public @Nullable String location() {
    return Objects.requireNonNull(head).headers().get("Location");
  }

  @Override
  public int read() throws IOException {
    return fill() ? bytes.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(target, offset, count);
    return count;
  }

  @Override
  public void close() {
    var unused = channel.close();
  }

  void awaitHead() throws IOException {
    take();
  }

  ChannelHandler handler() {
    return new Receiver();
  }

  private boolean fill() throws IOException {
    while (!bytes.hasRemaining() && !ended) {
      take();
    }
    return bytes.hasRemaining();
  }

  private void take() throws IOException {
    if (parts.isEmpty()) {
      // On the loop, so that it comes after a pause that is just being made.
      channel.eventLoop().execute(() -> channel.config().setAutoRead(true));
    }
    Part part;
    try {
      part = parts.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the download was stopped");
    }
    if (part == null || part.failure() != null) {
      close();
      throw new IOException(
          part == null ? "nothing came for " + timeout.toMillis() + " ms" : part.failure());
    }
    bytes = part.bytes();
    ended = part.last();
  }

  private final class Receiver extends SimpleChannelInboundHandler<HttpObject> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
      if (part.decoderResult().isFailure()) {
        exceptionCaught(context, part.decoderResult().cause());
        return;
      }
      if (part instanceof HttpResponse first && first.status().code() >= 200 && head == null) {
        head = first;
        parts.add(new Part(ByteBuffer.allocate(0), false, null));
      }
      if (head != null && part instanceof HttpContent content) {
        ByteBuffer copy = ByteBuffer.wrap(ByteBufUtil.getBytes(content.content()));
        parts.add(new Part(copy, part instanceof LastHttpContent, null));
      }
      if (parts.size() >= MAX_WAITING_PARTS) {
        channel.config().setAutoRead(false);
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      fail("the connection was closed");
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      fail(FetchFailure.rootMessage(cause));
      close();
    }

    private void fail(String why) {
      parts.add(new Part(ByteBuffer.allocate(0), true, why));
    }
  }
}
