package org.sitemeta.cli.enrich;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.remote.ApiClient;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.common.identity.Target;
import org.sitemeta.schemas.Profile;

/** Asks a system where some sites stand, several at a time, since a server may be far away. */
final class SiteLookup implements AutoCloseable {
  /** As many connections as the JDK's client keeps open to one server. */
  private static final int THREADS = 5;

  /**
   * Where one site stands.
   *
   * @param statusHash changes with anything in its domain's status
   * @param profile null if it has none, or was not worth asking for yet
   */
  record Answer(String site, SiteStatus status, int statusHash, @Nullable Profile profile) {}

  private final ApiClient server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

  SiteLookup(ApiClient server) {
    this.server = server;
  }

  /**
   * Returns an answer for each site, in order.
   *
   * @param after the time that a site's result must be later than, for its profile to be asked for.
   *     Where it gives null, the profile is asked for in any case
   */
  List<Answer> ask(List<String> sites, Function<String, @Nullable Instant> after) {
    // Sites of one domain share a status, which may be large.
    Map<String, JsonNode> domains = new ConcurrentHashMap<>();
    List<CompletableFuture<Answer>> answers =
        sites.stream()
            .map(
                site ->
                    CompletableFuture.supplyAsync(
                        () -> ask(site, after.apply(site), domains), threads))
            .toList();
    try {
      CompletableFuture.allOf(answers.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return answers.stream().map(CompletableFuture::join).toList();
  }

  private Answer ask(String site, @Nullable Instant after, Map<String, JsonNode> domains) {
    JsonNode domain = domains.computeIfAbsent(Target.parse(site).domain(), this::domainStatus);
    SiteStatus status = SiteStatus.of(site, domain);
    boolean ready = after == null || (status.done() && status.fetchedAt().isAfter(after));
    JsonNode profile = ready ? server.find(RequestPath.of("v1", "profiles", site)) : null;
    return new Answer(
        site, status, domain.hashCode(), profile == null ? null : ProfileJson.read(profile));
  }

  private JsonNode domainStatus(String domain) {
    return Objects.requireNonNullElse(
        server.find(RequestPath.of("v1", "domains", domain)), MissingNode.getInstance());
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
