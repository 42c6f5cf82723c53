package org.sitemeta.fetcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.sitemeta.common.content.BodyCompression;
import org.sitemeta.common.content.GzipBody;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.fetcher.dns.Resolver;
import org.sitemeta.fetcher.visit.Fetcher;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;
import org.sitemeta.testing.LoopbackWeb;

/**
 * A fetcher without Kafka, and a web for it. Its resolver knows only loopback, so nothing that a
 * test names can lead anywhere else.
 */
public final class FetcherFixture implements AutoCloseable {
  public static final Resolver LOOPBACK_ONLY =
      host -> completedFuture(List.of(InetAddress.getLoopbackAddress()));

  public final LoopbackWeb web = new LoopbackWeb();
  public final MeterRegistry meters = new SimpleMeterRegistry();
  private final Map<String, String> settings = new HashMap<>();
  private final List<String> rules = new ArrayList<>();
  private final List<AutoCloseable> servers = new ArrayList<>();
  private Resolver resolver = LOOPBACK_ONLY;
  private Fetcher fetcher;

  public FetcherFixture() {
    set("fetch.host-delay", "0");
    // So that each limit is tested across loops, on any machine.
    set("fetch.loops", "3");
    rules.addAll(web.connectTo());
  }

  public FetcherFixture set(String name, String value) {
    settings.put("sitemeta." + name, value);
    return this;
  }

  /** With null, the fetcher asks the DNS servers of its settings. */
  public FetcherFixture resolver(Resolver other) {
    resolver = other;
    return this;
  }

  /** Leads {@code HOST:PORT} to a loopback port, ahead of the earlier rules. */
  public FetcherFixture connectTo(String from, int port) {
    rules.add(0, from + ":127.0.0.1:" + port);
    return this;
  }

  /** Starts a server that plays the script for each request but that for robots.txt. */
  public RawServer raw(String host, RawServer.Script script) {
    RawServer server = own(new RawServer(RawServer.withoutRobots(script)));
    connectTo(host + ":80", server.port());
    return server;
  }

  public <T extends AutoCloseable> T own(T server) {
    servers.add(server);
    return server;
  }

  public Fetcher fetcher() {
    if (fetcher == null) {
      set("fetch.connect-to", String.join(",", rules));
      fetcher = new Fetcher(Settings.of(settings), () -> 2 << 20, resolver, meters);
    }
    return fetcher;
  }

  public CompletableFuture<List<Document>> start(Visit visit) {
    List<Document> documents = new CopyOnWriteArrayList<>();
    Fetcher.Sink sink =
        (document, taken) -> {
          documents.add(document);
          taken.run();
        };
    return fetcher()
        .visit(visit, () -> true, sink)
        .thenApply(done -> documents)
        .orTimeout(2, TimeUnit.MINUTES);
  }

  /** Makes one visit, and returns its results in the order that they came. */
  public List<Fetch> fetch(VisitSource... sources) {
    return start(visit(sources)).join().stream().map(Document::getFetch).toList();
  }

  public Document get(VisitSource source) {
    List<Document> documents = start(visit(source)).join();
    assertThat(documents).hasSize(1);
    return documents.get(0);
  }

  public Document get(String source) {
    return get(source(source));
  }

  /** Returns the places that the web was asked for, oldest first. */
  public List<String> asked() {
    return web.requests().stream().map(LoopbackWeb.Request::place).toList();
  }

  /** Returns a submitted document if the text has a scheme, else a site's well-known path. */
  public static VisitSource source(String text) {
    VisitSource source = new VisitSource();
    source.setSource(text.replaceFirst("^\\w+://(www\\.)?", ""));
    source.setRole(text.contains("://") ? Roles.DOCUMENT : Roles.SMBMETA);
    source.setUrl(text.contains("://") ? text : null);
    return source;
  }

  /** Returns a visit of the first source's domain. */
  public static Visit visit(VisitSource... sources) {
    String host = sources[0].getSource().replaceFirst("[:/].*", "");
    String domain = Objects.requireNonNullElse(Domains.find(host), "other.test");
    return new Visit(domain, 7L, Instant.now().plusSeconds(300), false, List.of(sources));
  }

  /** Returns the result and its reason, as {@code failed dns}. */
  public static String outcome(Fetch fetch) {
    return fetch.getResult() + (fetch.getReason() == null ? "" : " " + fetch.getReason());
  }

  public static String outcome(Document document) {
    return outcome(document.getFetch());
  }

  public static String text(Document document) {
    assertThat(document.getBody()).as("the body of %s", document.getFetch()).isNotNull();
    GzipBody gzip = GzipBody.of(BodyCompression.bytes(document.getBody()));
    try {
      return new String(
          gzip != null
              ? gzip.inflate()
              : BodyCompression.unpack(document.getBody(), Integer.MAX_VALUE),
          UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (fetcher != null) {
      fetcher.close();
    }
    web.close();
    for (AutoCloseable server : servers) {
      try {
        server.close();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
