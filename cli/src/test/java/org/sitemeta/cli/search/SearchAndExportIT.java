package org.sitemeta.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.cli.Sitemeta;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.index.IndexService;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.AdjunctTable;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.places.PlaceBody;
import org.sitemeta.index.store.places.PlaceRow;
import org.sitemeta.index.store.places.PlaceTable;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.testing.Servers;

class SearchAndExportIT {
  private static final Codec<Adjunct> CODEC = Codec.records(BundledSchemas.INSTANCE);
  private static final int PAGES = 1_100;
  private static RunningService index;

  private record Run(int code, String out, String err) {}

  @BeforeAll
  static void start() throws IOException {
    index = IndexService.start(Servers.shared().newSettings());
    var rows = new ArrayList<AdjunctTable.Row>();
    for (int i = 0; i < PAGES; i++) {
      rows.add(row(adjunct("page" + i).setKind("page").setTitle("Page " + i)));
    }
    rows.add(
        row(
            adjunct("smbmeta")
                .setKind("business")
                .setTitle("Café \033[2J Noir")
                .setFacets(List.of(new Facet("naics", List.of("72", "722"))))));
    rows.addAll(parsedDemoFile("coast-walks.test/walks.xfml"));
    rows.addAll(parsedDemoFile("shore-birds.test/birds.xfml"));
    // It comes last in an export, and no server can read it.
    rows.add(new AdjunctTable.Row(adjunct("a").setDomain("zz.test").build(), 0, new byte[] {1}));
    index
        .bean(Database.class)
        .transaction(
            connection -> {
              AdjunctTable.upsert(connection, rows);
              PlaceTable.insert(connection, List.of(shop("Quay", 1.0), shop("Hill", 1.1)));
              return null;
            });
  }

  @AfterAll
  static void stop() {
    index.close();
  }

  @Test
  void searchPrintsAMatchALineAndNoControlCharacter() {
    Run run = run("search", "cafe", "noir", "--facet", "naics:722", "--kind", "site,business");
    assertThat(run.out)
        .hasLineCount(1)
        .contains("\"adjunctId\":\"smbmeta\"")
        .doesNotContain("\033");
    assertThat(run.err).isEqualToIgnoringNewLines("1 record");
  }

  @Test
  void searchStopsAtItsLimitAndSaysThatThereIsMore() {
    Run run = run("search", "page", "--domain=shop.test");
    assertThat(run.out).hasLineCount(20);
    assertThat(run.err).contains("more with --limit or --all");
    assertThat(run("search", "page", "--limit", "1001").out).hasLineCount(1_001);
    assertThat(run("search", "page", "--all", "--domain=shop.test").out).hasLineCount(PAGES);
  }

  @Test
  void answersAreLaidOutForAPerson() throws IOException {
    var json = new ObjectMapper();
    assertThat(
            SearchResultPrinter.ofCounts(
                json.readTree(run("search", "--counts", "--facet=naics:72").out)))
        .containsExactly(
            "       1  naics:72  Accommodation and Food Services  (selected)",
            "       1  naics:722  Food Services and Drinking Places",
            "in 1 record");
    assertThat(run("search", "--category=restaurants").out.lines()).hasSize(1);
    assertThat(
            SearchResultPrinter.ofAdjunct(
                json.readTree(run("search", "page", "7", "--domain=shop.test").out)))
        .containsExactly("Page 7", "  page, smbmeta, shop.test/page7", "");
  }

  /** The parser writes the statements that the index merges by, here from both XFML syntaxes. */
  @Test
  void theTopicsOfParsedMapsMerge() {
    assertThat(run("search", "--facet", "habitat:saltings").out).hasLineCount(1).contains("Willet");
    assertThat(run("search", "--facet", "habitat:saltings", "--merged").out)
        .hasLineCount(2)
        .contains("Willet", "The marsh boardwalk");
    assertThat(run("search", "--facet", "landscape:coast", "--merged").out).hasLineCount(3);
  }

  @Test
  void placesComeNearestFirstAndThoseLeftOutAreCounted(@TempDir Path folder) throws IOException {
    Run nearest = run("places", "--near", "-1.09,1", "--open", "mon@10:00", "--limit", "1");
    assertThat(SearchResultPrinter.ofPlace(new ObjectMapper().readTree(nearest.out)))
        .containsExactly("Hill, 1.1 km", "  shop.test", "");
    assertThat(nearest.err).contains("1 place; more with");
    assertThat(run("places", "--open", "now").err).contains("time zone: 2 places");

    Path file = folder.resolve("open.geojson");
    assertThat(run("export", "--of=places", "--open=now", "-o", file.toString()).err)
        .contains("time zone: 2 places");
    assertThat(file).content().contains("FeatureCollection");
    assertThat(run("export", "--of=profiles", "-o", file.toString()).code).isEqualTo(2);
  }

  @Test
  void aBadFilterIsNamed() {
    Run run = run("search", "--near", "-91,0,1");
    assertThat(run.code).isEqualTo(1);
    assertThat(run.err).contains("latitude from -90 to 90");
    assertThat(run("export", "--as", "xml").code).isEqualTo(2);
  }

  @Test
  void theTypeOfAnExportIsNamedOrComesFromTheFile(@TempDir Path folder) throws IOException {
    assertThat(run("export", "--domain", "shop.test").out).hasLineCount(PAGES + 1).startsWith("{");
    assertThat(run("export", "noir", "--as", "nquads").out).startsWith("<urn:sitemeta:adjunct:");
    assertThat(run("export", "noir", "--format", "csv").out).startsWith("domain,").hasLineCount(2);
    Path file = folder.resolve("all.avro");
    assertThat(run("export", "noir", "-o", file.toString()).code).isZero();
    assertThat(Files.readAllBytes(file)).startsWith("Obj\1".getBytes(UTF_8));
  }

  @Test
  void anExportThatIsCutOffFailsAndLeavesTheOldFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("all.jsonl"), "old");
    Run run = run("export", "-o", file.toString());
    assertThat(run.code).isEqualTo(1);
    assertThat(run.err).contains("cut off");
    assertThat(file).hasContent("old");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(file);
    }
  }

  @Test
  void recordsGoToAFileOfAnyNameAsJsonLines(@TempDir Path folder) {
    for (String name : List.of("all.db", "all.geojson", "all.backup")) {
      Path file = folder.resolve(name);
      Run run = run("export", "noir", "-o", file.toString());
      assertThat(run.code).isZero();
      assertThat(run.err).contains(name + " as jsonl");
      assertThat(file).content().startsWith("{").hasLineCount(1);
    }
  }

  @Test
  void aMissingFolderIsNamed(@TempDir Path folder) {
    assertThat(run("export", "noir", "-o", folder + "/no/file").err).contains("no such folder");
  }

  private static List<AdjunctTable.Row> parsedDemoFile(String path) throws IOException {
    try (InputStream file = Sitemeta.class.getResourceAsStream("demo/sites/" + path)) {
      ParseInput input = ParseInput.file(file.readAllBytes(), "http://" + path, null);
      return new Parser(Options.DEFAULT)
          .parse(input).adjuncts().stream()
              .map(adjunct -> row(Adjunct.newBuilder(adjunct).setVersion(1L)))
              .toList();
    }
  }

  private static PlaceRow shop(String name, double south) {
    ProfilePlace place =
        ProfilePlace.newBuilder()
            .setName(name)
            .setLatitude(-south)
            .setLongitude(1.0)
            .setHours(List.of(new Hours("mon", "09:00", "17:00", null)))
            .build();
    return PlaceRow.of(
        "shop.test", new PlaceBody(null, null, new SourcePlace(name, 0, place, List.of(), "", "")));
  }

  private static Run run(String... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    var all = new ArrayList<>(List.of(args));
    all.add("--server=127.0.0.1:" + index.port());
    var terminal = new Terminal(InputStream.nullInputStream(), out, err);
    int code = Sitemeta.run(terminal, all.toArray(String[]::new));
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static Adjunct.Builder adjunct(String id) {
    return Adjunct.newBuilder()
        .setDomain("shop.test")
        .setAdjunctId(id)
        .setFormat("smbmeta")
        .setVersion(1L);
  }

  private static AdjunctTable.Row row(Adjunct.Builder adjunct) {
    return new AdjunctTable.Row(adjunct.build(), 0, CODEC.encode(adjunct.build()));
  }
}
