package org.sitemeta.system.queries;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.SitePlaces;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.places.PlaceWriter;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Profile;
import org.sitemeta.testing.Servers;

/**
 * Times what a branch page costs in places and profile, in a short chain and in a long one. It runs
 * only when named: see docs/places.md.
 */
class ChainBenchmark {
  private static final int BRANCHES = Integer.getInteger("branches", 50_000);
  private static final int SHORT = 500;
  private static final int ROUNDS = 200;

  /** Every page repeats the head office, and every branch has the same street. */
  private static final class Chain {
    private final Database database;
    private final String site;
    private final List<Long> nanos = new ArrayList<>();
    private Profile profile;
    private int pages;

    Chain(Database database, String site, int branches) {
      this.database = database;
      this.site = site;
      while (pages < branches) {
        add(pages == 0 ? 1 : Math.min(500, branches - pages));
      }
    }

    void timeOnePage() {
      long start = System.nanoTime();
      add(1);
      nanos.add(System.nanoTime() - start);
    }

    double medianMillis() {
      assertThat(profile.getPlaceCount()).isEqualTo(pages + 1);
      return nanos.stream().sorted().toList().get(nanos.size() / 2) / 1e6;
    }

    /** Stores new pages and builds the profile, in one transaction. */
    private void add(int count) {
      List<PlaceWriter.Document> documents = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        String path = "shops/" + ++pages;
        SourceResult page = source(path, Roles.LOCATION, List.of(place(0), place(pages)));
        documents.add(
            new PlaceWriter.Document(site, path, site, SitePlaces.ofDocument(site, page)));
      }
      SourceResult home = source("", Roles.HOME, List.of(place(0)));
      ProfileBuilder builder = ProfileBuilder.start(SiteInput.of(site, List.of(), List.of(home)));
      var own = new PlaceWriter.Site(builder.draft(), builder.ownPlaces(), profile, true, false);
      profile =
          database.transaction(
              connection -> {
                var writer = new PlaceWriter(connection);
                writer.updateDocuments(documents, sites -> List.of());
                return builder.finish(writer.updateSites(List.of(own)).get(site), profile);
              });
    }

    private SourceResult source(String path, String role, List<Place> places) {
      String url = "https://" + site + "/" + path;
      Adjunct.Builder business =
          Adjunct.newBuilder().setFormat("json-ld").setKind("business").setPlaces(places);
      return new SourceResult(
          url, url, role, "parsed", null, List.of(business.setSourceUrl(url).build()));
    }

    private static Place place(int n) {
      return new Place(
          "1 High Street", "Town" + n, null, "P" + n, "GB", 50 + n / 1e4, -1.0, List.of());
    }
  }

  @Test
  void comparesAPageOfALongChainWithOneOfAShortChain() {
    try (RunningService index = IndexService.start(Servers.shared().newSettings())) {
      Database database = index.bean(Database.class);
      var small = new Chain(database, "short.test", SHORT);
      var large = new Chain(database, "long.test", BRANCHES);
      for (int i = 0; i < ROUNDS; i++) {
        small.timeOnePage();
        large.timeOnePage();
      }
      System.out.printf(
          Locale.ROOT,
          "One more page, with its profile: %.1f ms among %,d branches, %.1f ms among %,d; ratio %.2f%n",
          small.medianMillis(),
          SHORT,
          large.medianMillis(),
          BRANCHES,
          large.medianMillis() / small.medianMillis());
    }
  }
}
