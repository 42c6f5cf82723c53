package org.sitemeta.index.api.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;
import org.sitemeta.schemas.SocialProfile;
import org.sitemeta.schemas.Statement;

class RecordFilesTest {
  private static final Profile FULL =
      Profile.newBuilder()
          .setSite("rope.test")
          .setState("ok")
          .setName("=SUM(A1)")
          .setDescription("Rope, \"paint\" & <screws>\u0007 ⚓")
          .setPhones(List.of("+12075550142", "+12075550143"))
          .setEmails(List.of("+info@rope.test"))
          .setSocials(List.of(new SocialProfile("twitter", "https://twitter.com/rope")))
          .setCategories(List.of(new Category("naics", "444140", "Hardware")))
          .setReferences(List.of("a", "b"))
          .setPlaces(
              List.of(
                  ProfilePlace.newBuilder()
                      .setAddress("7 Slipway Road")
                      .setPostalCode("04101")
                      .setCountry("US")
                      .setLatitude(-0.00012)
                      .setLongitude(-70.25)
                      .setHours(List.of(new Hours("mon", "07:30", "17:00", null)))
                      .build()))
          .setPlaceCount(1)
          .setChangedAt(Instant.ofEpochMilli(1_234))
          .build();
  private static final Profile BARE =
      Profile.newBuilder().setSite("gone.test").setState("unreachable").build();

  @TempDir Path folder;

  @Test
  void flatCsvGuardsFormulasButNoPhoneNumberOrCoordinate() throws IOException {
    assertThat(new String(profiles(FileFormat.CSV, FULL), UTF_8))
        .isEqualTo(
            "site,state,name,legal_name,description,logo,phone,email,street,locality,region,"
                + "postal_code,country,latitude,longitude,opening_hours,category,language,facebook,"
                + "instagram,linkedin,twitter,youtube,place_count,moved_to,references,changed_at\r\n"
                + "rope.test,ok,'=SUM(A1),,\"Rope, \"\"paint\"\" & <screws>\u0007 ⚓\",,+12075550142,"
                + "'+info@rope.test,7 Slipway Road,,,04101,US,-0.00012,-70.25,,Hardware,,,,,"
                + "https://twitter.com/rope,,1,,\"a; b\",1970-01-01T00:00:01.234Z\r\n");
  }

  @Test
  void aPhoneThatIsNoValidNumberIsGuardedLikeAnyText() throws IOException {
    Profile odd = Profile.newBuilder(BARE).setPhones(List.of("+1+cmd")).build();
    assertThat(new String(profiles(FileFormat.CSV, odd), UTF_8)).contains(",'+1+cmd,");
  }

  @Test
  void inXlsxTextStaysTextAndNoCellIsAFormula() throws IOException {
    try (var workbook =
        new ReadableWorkbook(new ByteArrayInputStream(profiles(FileFormat.XLSX, FULL)))) {
      Row row = workbook.getFirstSheet().read().get(1);
      assertThat(row.stream().filter(Objects::nonNull)).allMatch(cell -> cell.getFormula() == null);
      assertThat(Stream.of("name", "phone", "postal_code").map(name -> cell(row, name).asString()))
          .containsExactly("=SUM(A1)", "+12075550142", "04101");
      assertThat(cell(row, "description").asString()).isEqualTo("Rope, \"paint\" & <screws> ⚓");
      assertThat(cell(row, "longitude").getType()).isEqualTo(CellType.NUMBER);
    }
  }

  @Test
  void rowsThatASheetHasNoRoomForGoOnInTheNext() throws IOException {
    var out = new ByteArrayOutputStream();
    var file = new XlsxWriter(out, "rows", List.of(List.of(Cell.of("n"))), 301);
    for (int i = 0; i < 700; i++) {
      file.write(List.of(Cell.of(i), Cell.of(i == 699 ? "x".repeat(40_000) : " x ")));
    }
    file.finish();
    try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
      List<Row> last = workbook.findSheet("rows 3").orElseThrow().read();
      assertThat(last).hasSize(101);
      assertThat(Stream.of(0, 1, 100).map(i -> last.get(i).getCellText(0)))
          .containsExactly("n", "600", "699");
      assertThat(last.get(1).getCellText(1)).isEqualTo(" x ");
      assertThat(last.get(100).getCellText(1)).hasSize(32_767).endsWith("…");
    }
  }

  @Test
  void duckDbReadsProfilesWithTheirListsAndTypes() throws IOException, SQLException {
    Path file = Files.write(folder.resolve("p"), profiles(FileFormat.PARQUET, FULL, BARE));
    assertThat(
            DuckDb.query(
                file,
                "select site, name, len(phones), phones[2], places[1].postalCode,"
                    + " places[1].longitude, places[1].hours[1].opens, epoch_ms(changedAt) from %s"))
        .containsExactly(
            "rope.test|=SUM(A1)|2|+12075550143|04101|-70.25|07:30|1234",
            "gone.test|null|0|null|null|null|null|null");
    Files.write(file, profiles(FileFormat.PARQUET));
    assertThat(DuckDb.query(file, "select count(site) from %s")).containsExactly("0");
  }

  @Test
  void duckDbReadsAdjunctsOverSeveralRowGroups() throws IOException, SQLException {
    Path file = folder.resolve("a");
    try (OutputStream out = Files.newOutputStream(file)) {
      RecordWriter<Adjunct> writer =
          RecordFiles.adjuncts(FileFormat.PARQUET, CsvDialect.PLAIN, out);
      var random = new Random(1);
      byte[] noise = new byte[6_000];
      for (int i = 0; i < 1_000; i++) {
        random.nextBytes(noise);
        writer.write(
            adjunct("id" + i)
                .setDescription(HexFormat.of().formatHex(noise))
                .setFacets(List.of(new Facet("naics", List.of("72", "722"))))
                .setStatements(List.of(new Statement("s", "p", "o", true, null, null)))
                .build());
      }
      writer.finish();
    }
    assertThat(
            DuckDb.query(
                file,
                "select count(distinct adjunctId), min(facets[1].path[2]),"
                    + " bool_and(statements[1].resource) from %s"))
        .containsExactly("1000|722|true");
    assertThat(
            DuckDb.query(
                file, "select max(row_group_id) > 0 from parquet_metadata('" + file + "')"))
        .containsExactly("true");
  }

  @Test
  void anAvroFileOfProfilesIsReadWithoutOurClasses() throws IOException {
    var in = new ByteArrayInputStream(profiles(FileFormat.AVRO, FULL, BARE));
    try (var file = new DataFileStream<>(in, new GenericDatumReader<GenericRecord>())) {
      assertThat(file.next().get("phones")).hasToString("[+12075550142, +12075550143]");
      assertThat(file.next().get("site")).hasToString("gone.test");
    }
  }

  private static org.dhatim.fastexcel.reader.Cell cell(Row row, String column) {
    return row.getCell(FlatProfile.COLUMNS.indexOf(column));
  }

  private static byte[] profiles(FileFormat format, Profile... profiles) throws IOException {
    var out = new ByteArrayOutputStream();
    RecordWriter<Profile> file = RecordFiles.profiles(format, CsvDialect.PLAIN, out);
    for (Profile profile : profiles) {
      file.write(profile);
    }
    file.finish();
    return out.toByteArray();
  }
}
