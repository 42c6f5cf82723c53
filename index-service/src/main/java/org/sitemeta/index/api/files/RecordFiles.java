package org.sitemeta.index.api.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.index.api.places.FoundPlace;
import org.sitemeta.index.api.rdf.NQuadsWriter;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.Topic;

/**
 * Opens a file of adjuncts, profiles or places: writes its header, and returns the writer of the
 * rest.
 */
public final class RecordFiles {
  public static final Set<FileFormat> ADJUNCT_FORMATS =
      Set.copyOf(EnumSet.complementOf(EnumSet.of(FileFormat.GEOJSON)));
  public static final Set<FileFormat> PROFILE_FORMATS =
      Set.copyOf(EnumSet.complementOf(EnumSet.of(FileFormat.N_QUADS, FileFormat.GEOJSON)));
  public static final Set<FileFormat> PLACE_FORMATS =
      Set.copyOf(EnumSet.complementOf(EnumSet.of(FileFormat.N_QUADS, FileFormat.AVRO)));

  private static final List<String> ADJUNCT_COLUMNS =
      Adjunct.getClassSchema().getFields().stream()
          .map(Schema.Field::name)
          .filter(name -> !name.equals("statements"))
          .toList();

  private RecordFiles() {}

  /** CSV and xlsx have a column for each field but the statements. A list is a cell of JSON. */
  public static RecordWriter<Adjunct> adjuncts(
      FileFormat format, CsvDialect dialect, OutputStream out) throws IOException {
    return switch (format) {
      case JSON_LINES -> jsonLines(out);
      case GEOJSON -> throw notOffered(format, "adjuncts");
      case N_QUADS -> adjunct -> out.write(NQuadsWriter.write(adjunct));
      case AVRO ->
          new AvroWriter<>(
              out,
              BundledSchemas.latest(Topic.RECORDS).schema(),
              Codec.records(BundledSchemas.INSTANCE));
      case PARQUET ->
          new ParquetFileWriter(out, Column.of(Adjunct.getClassSchema())).from(Column::values);
      case CSV ->
          // Quotes tell an empty text from a null.
          withHeader(new CsvWriter(out, dialect, RecordFiles::isValue), ADJUNCT_COLUMNS)
              .from(RecordFiles::cells);
      case XLSX ->
          new XlsxWriter(out, "adjuncts", List.of(header(ADJUNCT_COLUMNS)))
              .from(RecordFiles::cells);
    };
  }

  /** CSV and xlsx have the columns of {@link FlatProfile}. */
  public static RecordWriter<Profile> profiles(
      FileFormat format, CsvDialect dialect, OutputStream out) throws IOException {
    return switch (format) {
      case JSON_LINES -> jsonLines(out);
      case N_QUADS, GEOJSON -> throw notOffered(format, "profiles");
      case AVRO ->
          new AvroWriter<>(
              out,
              BundledSchemas.latest(Topic.PROFILES).schema(),
              Codec.profiles(BundledSchemas.INSTANCE));
      case PARQUET ->
          new ParquetFileWriter(out, Column.of(Profile.getClassSchema())).from(Column::values);
      case CSV ->
          withHeader(new CsvWriter(out, dialect), FlatProfile.COLUMNS).from(FlatProfile::cells);
      case XLSX ->
          new XlsxWriter(out, "profiles", List.of(header(FlatProfile.COLUMNS)))
              .from(FlatProfile::cells);
    };
  }

  /** JSON Lines has the items of the API. All others have the columns of {@link FlatPlace}. */
  public static RecordWriter<FoundPlace> places(
      FileFormat format, CsvDialect dialect, OutputStream out) throws IOException {
    return switch (format) {
      case JSON_LINES -> RecordFiles.<Object>jsonLines(out).from(FoundPlace::fields);
      case N_QUADS, AVRO -> throw notOffered(format, "places");
      case GEOJSON -> new GeoJsonWriter(out);
      case PARQUET -> new ParquetFileWriter(out, FlatPlace.TYPED_COLUMNS).from(FlatPlace::values);
      case CSV -> withHeader(new CsvWriter(out, dialect), FlatPlace.COLUMNS).from(FlatPlace::cells);
      case XLSX ->
          new XlsxWriter(out, "places", List.of(header(FlatPlace.COLUMNS))).from(FlatPlace::cells);
    };
  }

  /** Returns a writer of anything that {@link PlainJson} writes, one a line. */
  public static <T> RecordWriter<T> jsonLines(OutputStream out) {
    return item -> out.write((PlainJson.of(item) + '\n').getBytes(UTF_8));
  }

  private static IllegalArgumentException notOffered(FileFormat format, String records) {
    return new IllegalArgumentException(records + " cannot be written as " + format.label());
  }

  private static CsvWriter withHeader(CsvWriter file, List<String> columns) throws IOException {
    file.write(header(columns));
    return file;
  }

  private static List<Cell> header(List<String> columns) {
    return columns.stream().<Cell>map(Cell.Verbatim::new).toList();
  }

  private static boolean isValue(Cell cell) {
    return cell instanceof Cell.Text || cell instanceof Cell.Numeric;
  }

  private static List<Cell> cells(Adjunct adjunct) {
    return ADJUNCT_COLUMNS.stream().map(column -> Cell.of(adjunct.get(column))).toList();
  }
}
