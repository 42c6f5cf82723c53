package org.sitemeta.fetcher.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultHttpHeadersFactory;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.util.ReferenceCountUtil;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.net.Connector;
import org.sitemeta.fetcher.net.Endpoint;
import org.sitemeta.fetcher.net.FetchFailure;

/** An open HTTP/1.1 connection, which carries one exchange at a time. */
final class Connection extends ChannelInboundHandlerAdapter {
  static final HttpDecoderConfig LENIENT =
      new HttpDecoderConfig()
          .setMaxHeaderSize(64 << 10)
          .setMaxChunkSize(64 << 10)
          .setAllowDuplicateContentLengths(true)
          .setStrictLineParsing(false)
          .setHeadersFactory(DefaultHttpHeadersFactory.headersFactory().withValidation(false));

  private final HttpClient http;
  private final Channel channel;
  private final Endpoint endpoint;
  private @Nullable Exchange exchange;

  private Connection(HttpClient http, Channel channel, Endpoint endpoint) {
    this.http = http;
    this.channel = channel;
    this.endpoint = endpoint;
  }

  static Connection over(HttpClient http, Channel channel, Endpoint endpoint) {
    Connection connection = new Connection(http, channel, endpoint);
    channel
        .pipeline()
        .addLast("http", new HttpResponseDecoder(LENIENT))
        .addLast("exchange", connection);
    return connection;
  }

  Endpoint endpoint() {
    return endpoint;
  }

  boolean isOpen() {
    return channel.isActive();
  }

  CompletableFuture<Response> send(Request request) {
    Connector connector = http.connector();
    boolean forwarded = connector.isForwarded(request.url(), endpoint);
    Exchange started = new Exchange(http, channel, request, forwarded);
    exchange = started;
    byte[] head =
        request.head(http.settings().userAgent(), forwarded, connector.proxyAuthorization());
    channel
        .writeAndFlush(channel.alloc().ioBuffer(head.length).writeBytes(head))
        .addListener(
            written -> {
              if (!written.isSuccess()) {
                started.closed(FetchFailure.rootMessage(written.cause()));
              }
            });
    return started.result();
  }

  void close() {
    var unused = channel.close();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    try {
      if (exchange != null && !exchange.isDone() && message instanceof HttpObject part) {
        exchange.read(part);
      } else {
        close();
      }
    } finally {
      ReferenceCountUtil.release(message);
    }
  }

  /** After close_notify nothing more can come, though some servers leave the socket open. */
  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof SslCloseCompletionEvent) {
      // Later, so that the bytes that came before it are read first.
      context.executor().execute(this::close);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (exchange != null) {
      exchange.closed("the connection was closed");
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (exchange != null) {
      exchange.closed(FetchFailure.rootMessage(cause));
    }
    close();
  }
}
