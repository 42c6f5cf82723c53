package org.sitemeta.fetcher.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.proxy.HttpProxyHandler;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.loop.IoLoop;

/** One attempt to open a connection: TCP, then a proxy's tunnel, then TLS, under one time-out. */
final class ConnectAttempt extends ChannelInboundHandlerAdapter {
  static final String NOT_TLS = "the server does not speak TLS";

  private final CompletableFuture<Channel> result = new CompletableFuture<>();
  private final WebUrl url;
  private final Endpoint endpoint;
  private final TlsClient tls;
  private String step = "connect";

  ConnectAttempt(WebUrl url, Endpoint endpoint, TlsClient tls) {
    this.url = url;
    this.endpoint = endpoint;
    this.tls = tls;
  }

  /** Returns the handler that asks a proxy for a tunnel to the very address that was checked. */
  static HttpProxyHandler tunnel(InetSocketAddress proxy, @Nullable String authorization) {
    HttpHeaders headers = new DefaultHttpHeaders();
    if (authorization != null) {
      headers.set(HttpHeaderNames.PROXY_AUTHORIZATION, authorization);
    }
    HttpProxyHandler handler = new HttpProxyHandler(proxy, headers);
    handler.setConnectTimeoutMillis(0);
    return handler;
  }

  /** Follows a connection that is being made, and has this handler last in its pipeline. */
  CompletableFuture<Channel> follow(
      ChannelFuture connecting, boolean proxied, IoLoop loop, Duration timeout) {
    Channel channel = connecting.channel();
    step = proxied ? "proxy" : "connect";
    IoLoop.Alarm alarm =
        loop.after(
            timeout.toNanos(),
            () ->
                result.completeExceptionally(
                    FetchFailure.unreached(
                        "timeout",
                        "no connection to %s within %d ms"
                            .formatted(url.origin(), timeout.toMillis()))));
    IoLoop.when(
        result,
        (open, fault) -> {
          alarm.cancel();
          if (fault != null && channel.isRegistered()) {
            var unused = channel.close();
          }
        });
    after(connecting, () -> connected(channel));
    return result;
  }

  private void connected(Channel channel) {
    HttpProxyHandler tunnel = channel.pipeline().get(HttpProxyHandler.class);
    if (tunnel == null) {
      secure(channel);
    } else {
      after(tunnel.connectFuture(), () -> secure(channel));
    }
  }

  private void secure(Channel channel) {
    if (url.scheme().equals("http")) {
      finish(channel);
      return;
    }
    step = "tls";
    SslHandler handler = tls.handler(url, endpoint.named());
    channel.pipeline().addBefore(channel.pipeline().context(this).name(), null, handler);
    after(handler.handshakeFuture(), () -> finish(channel));
  }

  private void finish(Channel channel) {
    channel.pipeline().remove(this);
    result.complete(channel);
  }

  private void after(Future<?> future, Runnable next) {
    future.addListener(
        done -> {
          try {
            if (!done.isSuccess()) {
              fail(done.cause());
            } else if (!result.isDone()) {
              next.run();
            }
          } catch (RuntimeException e) {
            fail(e);
          }
        });
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    fail(cause);
  }

  private void fail(Throwable cause) {
    boolean plain =
        cause instanceof NotSslRecordException || cause.getCause() instanceof NotSslRecordException;
    String words = plain ? NOT_TLS : FetchFailure.words(cause);
    result.completeExceptionally(
        FetchFailure.unreached(step, "cannot connect to " + url.origin() + ": " + words));
  }
}
