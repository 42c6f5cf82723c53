package org.sitemeta.fetcher.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultHttpHeadersFactory;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.util.ReferenceCountUtil;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.fetcher.net.Connector;
import org.sitemeta.fetcher.net.Endpoint;
import org.sitemeta.fetcher.net.FetchFailure;

/** An open HTTP/1.1 connection, which carries one exchange at a time. */
final class Connection extends ChannelInboundHandlerAdapter {
  private static final HttpDecoderConfig LENIENT =
      new HttpDecoderConfig()
          .setMaxHeaderSize(64 << 10)
          .setMaxChunkSize(64 << 10)
          .setAllowDuplicateContentLengths(true)
          .setStrictLineParsing(false)
          .setHeadersFactory(DefaultHttpHeadersFactory.headersFactory().withValidation(false));

  private final HttpClient web;
  private final Channel channel;
  private final Endpoint endpoint;
  private @Nullable Exchange exchange;

  private Connection(HttpClient web, Channel channel, Endpoint endpoint) {
    this.web = web;
    this.channel = channel;
    this.endpoint = endpoint;
  }

  static Connection over(HttpClient web, Channel channel, Endpoint endpoint) {
    Connection connection = new Connection(web, channel, endpoint);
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
    Connector network = web.network();
    boolean relayed = network.isRelayed(request.url(), endpoint);
    Exchange started = new Exchange(web, channel, request, relayed);
    exchange = started;
    byte[] head = request.head(web.settings().userAgent(), relayed, network.proxyAuthorization());
    channel
        .writeAndFlush(channel.alloc().ioBuffer(head.length).writeBytes(head))
        .addListener(
            written -> {
              if (!written.isSuccess()) {
                started.closed(FetchFailure.words(written.cause()));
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
      if (exchange != null && !exchange.isOver() && message instanceof HttpObject part) {
        exchange.read(part);
      } else {
        close();
      }
    } finally {
      ReferenceCountUtil.release(message);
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
      exchange.closed(FetchFailure.words(cause));
    }
    close();
  }
}
