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
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.tls.MissingIssuerException;
import org.sitemeta.fetcher.tls.TlsClient;
import org.sitemeta.fetcher.tls.TlsProvider;

/** One attempt to open a connection: TCP, then a proxy's tunnel, then TLS, under one time-out. */
final class ConnectAttempt extends ChannelInboundHandlerAdapter {

  private final CompletableFuture<Channel> result = new CompletableFuture<>();
  private final WebUrl url;

  private final TlsClient tls;
  private final TlsProvider provider;
  private String step = "connect";
  private boolean worthTryingJdk;

  ConnectAttempt(WebUrl url, TlsClient tls, TlsProvider provider) {
    this.url = url;

    this.tls = tls;
    this.provider = provider;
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

  /** Takes over a connection that is being made. This handler must be last in its pipeline. */
  CompletableFuture<Channel> start(
      ChannelFuture connecting, boolean proxied, IoLoop loop, Duration timeout) {
    Channel channel = connecting.channel();
    step = proxied ? "proxy" : "connect";
    IoLoop.ScheduledTask timer =
        loop.schedule(
            timeout.toNanos(),
            () ->
                result.completeExceptionally(
                    notConnected(
                        "timeout",
                        "no connection to %s within %d ms"
                            .formatted(url.origin(), timeout.toMillis()))));
    IoLoop.onComplete(
        result,
        (open, fault) -> {
          timer.cancel();
          if (fault != null && channel.isRegistered()) {
            var unused = channel.close();
          }
        });
    onSuccess(connecting, () -> connected(channel));
    return result;
  }

  /**
   * Tells whether a native handshake failed in a way that the JDK's may not. BoringSSL lacks some
   * ciphers, such as DHE, of which an old server may have no others.
   */
  boolean isWorthTryingJdk() {
    return worthTryingJdk;
  }

  private void connected(Channel channel) {
    HttpProxyHandler tunnel = channel.pipeline().get(HttpProxyHandler.class);
    if (tunnel == null) {
      startTls(channel);
    } else {
      onSuccess(tunnel.connectFuture(), () -> startTls(channel));
    }
  }

  private void startTls(Channel channel) {
    if (url.scheme().equals("http")) {
      finish(channel);
      return;
    }
    step = "tls";
    SslHandler handler = tls.handler(url, provider, channel.alloc());
    channel.pipeline().addBefore(channel.pipeline().context(this).name(), null, handler);
    onSuccess(handler.handshakeFuture(), () -> finish(channel));
  }

  private void finish(Channel channel) {
    channel.pipeline().remove(this);
    result.complete(channel);
  }

  private void onSuccess(Future<?> future, Runnable next) {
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
    if (result.isDone()) {
      return;
    }
    boolean plain =
        cause instanceof NotSslRecordException || cause.getCause() instanceof NotSslRecordException;
    String message = plain ? "the server does not speak TLS" : FetchFailure.rootMessage(cause);
    worthTryingJdk =
        provider == TlsProvider.NATIVE && step.equals("tls") && !plain && !isBadCertificate(cause);
    FetchFailure failure = notConnected(step, "cannot connect to " + url.origin() + ": " + message);
    result.completeExceptionally(failure.withMissingIssuer(MissingIssuerException.urlIn(cause)));
  }

  private FetchFailure notConnected(String reason, String message) {
    return FetchFailure.notConnected(reason, message).withPortUnreachable(step.equals("connect"));
  }

  private static boolean isBadCertificate(Throwable fault) {
    return fault instanceof CertificateException
        || (fault.getCause() != null && isBadCertificate(fault.getCause()));
  }
}
