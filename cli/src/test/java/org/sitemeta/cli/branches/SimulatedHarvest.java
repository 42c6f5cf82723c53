package org.sitemeta.cli.branches;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.domain.AdjunctStore;
import org.sitemeta.index.domain.Domain;
import org.sitemeta.index.domain.HarvestPolicy;
import org.sitemeta.index.domain.RemovalReason;
import org.sitemeta.index.domain.ResultRules;
import org.sitemeta.index.domain.SubmissionOrderKey;
import org.sitemeta.index.domain.SubmissionRules;
import org.sitemeta.index.domain.VisitPlanner;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** Harvests a site with the index's rules and the real parser, and no server. */
final class SimulatedHarvest implements AdjunctStore {
  private static final Codec<Adjunct> ADJUNCTS = Codec.records(BundledSchemas.INSTANCE);

  final List<String> fetched = new ArrayList<>();

  private final ChainSite site;
  private final Parser parser;

  SimulatedHarvest(ChainSite site, int locationPages) {
    this.site = site;
    Settings settings =
        Settings.of(Map.of("sitemeta.location-pages", Integer.toString(locationPages)));
    parser = new Parser(Options.from(settings));
    HarvestPolicy policy = HarvestPolicy.from(settings);
    Domain domain = Domain.named(ChainSite.DOMAIN);
    long now = Instant.parse("2031-01-06T00:00:00Z").toEpochMilli();
    new SubmissionRules(policy)
        .harvest(
            domain,
            Target.parse(ChainSite.DOMAIN),
            new Submission(ChainSite.DOMAIN, Action.HARVEST, null, false, true, false),
            new SubmissionOrderKey(now, 0, 0, 1, null, null),
            this,
            now);
    for (long number = 1; domain.isPending(); number++) {
      Visit visit = new VisitPlanner(policy).issue(domain, number, this, ++now);
      for (VisitSource source : visit.getSources()) {
        Parsed result = fetch(visit, source, now);
        new ResultRules(policy).apply(domain, result, result.getAdjuncts(), this, now);
      }
    }
  }

  List<String> branchesFetched() {
    return fetched.stream().filter(site.branches::contains).distinct().toList();
  }

  List<String> fetchedElsewhere() {
    return fetched.stream().filter(key -> !site.branches.contains(key)).toList();
  }

  private Parsed fetch(Visit visit, VisitSource source, long now) {
    String key = source.getSource();
    fetched.add(key);
    String body = site.documents.get(key);
    Fetch fetch =
        Fetch.newBuilder()
            .setDomain(visit.getDomain())
            .setVisit(visit.getVisit())
            .setSource(key)
            .setRole(source.getRole())
            .setUrl("https://" + key)
            .setFetchedAt(Instant.ofEpochMilli(now))
            .setResult(body == null ? "absent" : "fetched")
            .build();
    Parsed.Builder parsed = Parsed.newBuilder().setFetch(fetch);
    if (body != null) {
      ParseResult result = parser.parse(ParseInput.of(fetch, body.getBytes(UTF_8)));
      assertThat(result.fault()).isNull();
      parsed
          .setOutcome(result.outcome().text())
          .setFormat(result.format())
          .setLinks(result.links())
          .setAdjuncts(result.adjuncts().stream().map(SimulatedHarvest::encode).toList());
    }
    return parsed.build();
  }

  private static ParsedAdjunct encode(Adjunct adjunct) {
    return new ParsedAdjunct(adjunct.getAdjunctId(), 0L, ByteBuffer.wrap(ADJUNCTS.encode(adjunct)));
  }

  @Override
  public Replaced replace(
      Domain domain,
      String range,
      int before,
      Iterable<ParsedAdjunct> adjuncts,
      RemovalReason reason) {
    int count = (int) adjuncts.spliterator().getExactSizeIfKnown();
    return new Replaced(count, count, 0, before);
  }

  @Override
  public void clear(Domain domain, String range, RemovalReason reason) {}

  @Override
  public boolean hasKind(Domain domain, String range, String kind) {
    return false;
  }

  @Override
  public boolean hasOtherThan(Domain domain, String range, Set<String> ids) {
    return false;
  }
}
