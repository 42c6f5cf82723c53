package org.sitemeta.fetcher.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpResponseDecoder;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.dns.Resolver;
import org.sitemeta.fetcher.eventloop.IoLoop;
import org.sitemeta.fetcher.net.Connector;
import org.sitemeta.fetcher.net.Endpoint;
import org.sitemeta.fetcher.net.FetchFailure;

/**
 * Gets files of any size, as streams, through the same address guard, proxy and TLS as pages. It
 * has a loop of its own, so that a download takes no time from the visits.
 */
public final class StreamingClient implements AutoCloseable {
  private final IoLoop loop = new IoLoop("download");
  private final HttpSettings settings;
  private final Connector connector;

  /** With a null resolver, it asks DNS. */
  public StreamingClient(Settings all, @Nullable Resolver resolver) {
    settings = HttpSettings.from(all);
    connector = new Connector(loop, all, resolver);
  }

  /**
   * Blocks until the answer's head is there. It follows no redirect.
   *
   * @throws FetchFailure if no connection is made
   * @throws IOException if no answer comes
   */
  public StreamedResponse get(WebUrl url, Map<String, String> headers) throws IOException {
    List<Endpoint> endpoints = await(() -> connector.route(url));
    FetchFailure first = null;
    for (Endpoint endpoint : endpoints) {
      try {
        StreamedResponse response =
            await(
                () ->
                    connector
                        .open(url, endpoint)
                        .thenApply(channel -> send(channel, head(url, endpoint, headers))));
        response.awaitHead();
        return response;
      } catch (FetchFailure e) {
        first = first == null ? e : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  private StreamedResponse send(Channel channel, byte[] head) {
    StreamedResponse response = new StreamedResponse(channel, settings.timeout());
    channel.pipeline().addLast(new HttpResponseDecoder(Connection.LENIENT), response.handler());
    var unused = channel.writeAndFlush(Unpooled.wrappedBuffer(head));
    return response;
  }

  private byte[] head(WebUrl url, Endpoint endpoint, Map<String, String> more) {
    boolean forwarded = connector.isForwarded(url, endpoint);
    Map<String, String> headers = new LinkedHashMap<>();
    headers.put("Host", url.authority());
    headers.put("User-Agent", settings.userAgent());
    // A range counts the bytes of one coding.
    headers.put("Accept-Encoding", "identity");
    String authorization = forwarded ? connector.proxyAuthorization() : null;
    if (authorization != null) {
      headers.put("Proxy-Authorization", authorization);
    }
    headers.putAll(more);
    StringBuilder head = new StringBuilder("GET ");
    head.append(forwarded ? url.toString() : url.resource()).append(" HTTP/1.1\r\n");
    headers.forEach((name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
    return head.append("\r\n").toString().getBytes(ISO_8859_1);
  }

  private <T> T await(Supplier<CompletableFuture<T>> work) throws IOException {
    CompletableFuture<T> result = loop.call(work);
    try {
      // A FetchFailure is a CompletionException, which get() would unwrap and join() passes on.
      result.handle((value, fault) -> fault == null).get();
      return result.join();
    } catch (InterruptedException | ExecutionException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the download was stopped");
    }
  }

  @Override
  public void close() {
    loop.close();
    connector.close();
  }
}
