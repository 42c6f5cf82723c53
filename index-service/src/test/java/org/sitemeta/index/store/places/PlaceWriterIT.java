package org.sitemeta.index.store.places;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.index.api.places.StoredPlaces;
import org.sitemeta.index.profile.PlaceSummary;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.SitePlaces;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.FieldChange;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Profile;

/** Places that are merged source by source, against the profile function with all sources. */
class PlaceWriterIT {
  private static final String SITE = "chain.test";

  private final StoredIndex index = StoredPlaces.emptyIndex();
  private final Map<String, SourceResult> documents = new HashMap<>();
  private SourceResult home = source("", Roles.HOME, "Chain", List.of(branch(0)));
  private Profile profile;

  @Test
  void anyOrderOfEditsGivesThePlacesThatAllSourcesGiveTogether() {
    Random random = new Random(16);
    rebuild();
    for (int round = 0; round < 40; round++) {
      Map<String, List<Place>> edits = new HashMap<>();
      for (int i = 0; i < 4; i++) {
        edits.put(
            "page" + random.nextInt(25),
            random.ints(random.nextInt(4), 0, 12).mapToObj(n -> spelling(n, random)).toList());
      }
      store(edits);
      rebuild();

      List<SourceResult> all = new ArrayList<>(documents.values());
      all.add(home);
      Profile whole = ProfileBuilder.build(SiteInput.of(SITE, List.of(), all), null);
      assertThat(index.json("/v1/places").get("items")).hasSize(whole.getPlaceCount());
      assertThat(profile.getPlaceCount()).isEqualTo(whole.getPlaceCount());
      assertThat(profile.getPlaces()).containsExactlyInAnyOrderElementsOf(whole.getPlaces());
    }
  }

  @Test
  void anOpeningAndAClosingPastTheFirstHundredAreTheOnlyChanges() {
    Map<String, List<Place>> pages = new HashMap<>();
    IntStream.range(1, 150).forEach(n -> pages.put("shop" + n, List.of(branch(n))));
    store(pages);
    assertThat(index.json("/v1/places").get("items")).as("before the profile").isEmpty();
    rebuild();
    assertThat(profile.getPlaces()).noneMatch(place -> place.getLocality().equals("Town 99"));

    store(Map.of("shop99", List.of(), "shop990", List.of(branch(990))));
    assertThat(index.json("/v1/places?locality=town990").get("items")).hasSize(1);
    rebuild();
    assertThat(profile.getChanges())
        .containsExactly(new FieldChange("places", text(99), text(990)));

    store(Map.of("shop1", List.of()));
    rebuild();
    assertThat(profile.getChanges())
        .containsExactly(
            new FieldChange("places", text(1), null), new FieldChange("placeCount", "150", "149"));
  }

  @Test
  void aNewPageReadsNoOtherBranchOfItsChain() {
    Map<String, List<Place>> pages = new HashMap<>();
    IntStream.range(1, 300).forEach(n -> pages.put("shop" + n, List.of(branch(0), branch(n))));
    store(pages);
    rebuild();
    SourceResult page = source("new", Roles.DOCUMENT, "Chain", List.of(branch(0), branch(300)));
    var document = new PlaceWriter.Document(SITE, "new", SITE, SitePlaces.ofDocument(SITE, page));
    String rowsRead =
        """
        select sum(seq_tup_read + idx_tup_fetch) from pg_stat_xact_user_tables
        where relname in ('place', 'source_place')""";

    long read =
        index
            .database()
            .transaction(
                c -> {
                  long before = Sql.one(c, rowsRead, row -> row.getLong(1));
                  new PlaceWriter(c).updateDocuments(List.of(document), sites -> List.of());
                  return Sql.one(c, rowsRead, row -> row.getLong(1)) - before;
                });

    assertThat(read).isBetween(1L, 30L);
  }

  @Test
  void aListOnTheHomePageShowsAClosingPastItsFirstHundred() {
    List<Place> branches = IntStream.range(0, 120).mapToObj(PlaceWriterIT::branch).toList();
    home = source("", Roles.HOME, "Chain", branches);
    rebuild();

    home = source("", Roles.HOME, "Chain", branches.subList(0, 119));
    rebuild();

    assertThat(profile.getChanges()).contains(new FieldChange("places", text(119), null));
  }

  @Test
  void placesFollowTheirSitesNameAndGoWithItsProfile() {
    store(Map.of("shop1", List.of(branch(1))));
    rebuild();
    home = source("", Roles.HOME, "Chain Bakers", List.of());
    rebuild();
    assertThat(index.json("/v1/places?q=bakers").findValuesAsText("locality"))
        .containsExactly("Town 1");

    SourceResult readable = home;
    home = new SourceResult(home.url(), null, Roles.HOME, "disallowed", null, List.of());
    rebuild();
    assertThat(rows("place") + rows("merged_site") + rows("place_change")).isZero();

    home = readable;
    rebuild();
    assertThat(rows("place")).isEqualTo(1);
  }

  private void store(Map<String, List<Place>> pages) {
    List<PlaceWriter.Document> edits = new ArrayList<>();
    pages.forEach(
        (path, places) -> {
          SourceResult source = source(path, Roles.DOCUMENT, "Chain", places);
          documents.put(path, source);
          edits.add(
              new PlaceWriter.Document(SITE, path, SITE, SitePlaces.ofDocument(SITE, source)));
        });
    index
        .database()
        .transaction(
            connection ->
                new PlaceWriter(connection)
                    .updateDocuments(
                        edits,
                        sites ->
                            profile == null || sites.isEmpty() ? List.of() : List.of(profile)));
  }

  private void rebuild() {
    ProfileBuilder builder = ProfileBuilder.start(SiteInput.of(SITE, List.of(), List.of(home)));
    var site = new PlaceWriter.Site(builder.draft(), builder.ownPlaces(), profile, true, false);
    Map<String, PlaceSummary> summaries =
        index.database().transaction(c -> new PlaceWriter(c).updateSites(List.of(site)));
    profile = builder.finish(summaries.get(SITE), profile);
  }

  private long rows(String table) {
    return index
        .database()
        .request(c -> Sql.one(c, "select count(*) from " + table, row -> row.getLong(1)));
  }

  /** Every branch has the same street, in a town of its own. */
  private static Place branch(int n) {
    return new Place(
        "1 High Street", "Town " + n, null, "P" + n, "GB", 50 + n / 100.0, -1.0, List.of());
  }

  private static String text(int n) {
    return "1 High Street, Town %d, P%d, GB, %s -1.0".formatted(n, n, 50 + n / 100.0);
  }

  /** Returns a branch whole, without its postal code, without its town, or as its position. */
  private static Place spelling(int n, Random random) {
    Place place = branch(n);
    switch (random.nextInt(4)) {
      case 0 -> place.setPostalCode(null);
      case 1 -> place.setAddress("1 High St");
      case 2 -> {
        return new Place(null, null, null, null, null, place.getLatitude(), -1.0001, List.of());
      }
      default -> {}
    }
    return place;
  }

  private static SourceResult source(String path, String role, String name, List<Place> places) {
    String url = "https://" + SITE + "/" + path;
    Adjunct business =
        Adjunct.newBuilder()
            .setFormat("json-ld")
            .setKind("business")
            .setTitle(name)
            .setPlaces(places)
            .setSourceUrl(url)
            .setFinalUrl(url)
            .build();
    return new SourceResult(url, url, role, "parsed", null, List.of(business));
  }
}
