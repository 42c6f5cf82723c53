package org.sitemeta.index.api.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.Column;
import org.sitemeta.index.api.files.CsvDialect;
import org.sitemeta.index.api.files.CsvWriter;
import org.sitemeta.index.api.files.FileFormat;
import org.sitemeta.index.api.files.FlatProfile;
import org.sitemeta.index.api.files.ParquetFileWriter;
import org.sitemeta.index.api.files.RecordFiles;
import org.sitemeta.index.api.files.RecordWriter;
import org.sitemeta.index.api.files.XlsxWriter;
import org.sitemeta.schemas.Profile;

/**
 * The user's table with columns added: the profile's, then {@code reason}. CSV and xlsx get the
 * flat profile, and JSON Lines and Parquet the whole one.
 */
public final class EnrichedTable {
  public static final Set<FileFormat> FORMATS =
      Set.of(FileFormat.CSV, FileFormat.XLSX, FileFormat.JSON_LINES, FileFormat.PARQUET);

  private static final String REASON = "reason";
  private static final List<Column> PROFILE_FIELDS = Column.of(Profile.getClassSchema());

  private final TableLayout layout;
  private final FileFormat format;
  private final List<String> theirs;
  private final List<String> wanted;
  private final List<String> ours;

  public EnrichedTable(TableLayout layout, FileFormat format) {
    this.layout = layout;
    this.format = format;
    boolean flat = format == FileFormat.CSV || format == FileFormat.XLSX;
    theirs = ColumnNames.distinct(layout.headers());
    Stream<String> fields =
        flat ? FlatProfile.COLUMNS.stream() : PROFILE_FIELDS.stream().map(Column::name);
    wanted = Stream.concat(fields, Stream.of(REASON)).toList();
    ours = ColumnNames.beside(theirs, wanted);
  }

  /** Returns the added columns that have another name than usual, since the table has that. */
  public List<String> renamedColumns() {
    return ours.stream().filter(name -> !wanted.contains(name)).toList();
  }

  /** Writes the head of the file, and returns the writer of its rows. */
  public RecordWriter<EnrichedRow> open(OutputStream out, CsvDialect dialect, String sheetName)
      throws IOException {
    return switch (format) {
      case CSV -> {
        CsvWriter file = new CsvWriter(out, dialect);
        for (List<Cell> row : head()) {
          file.write(row);
        }
        yield file.from(this::cells);
      }
      case XLSX -> new XlsxWriter(out, sheetName, head()).from(this::cells);
      case PARQUET -> new ParquetFileWriter(out, columns()).from(this::values);
      case JSON_LINES ->
          RecordFiles.<Map<String, @Nullable Object>>jsonLines(out).from(this::object);
      case AVRO, N_QUADS, GEOJSON ->
          throw new IllegalArgumentException("no table is written as " + format);
    };
  }

  /** Returns any titles, then the header. A table that had none gets one. */
  private List<List<Cell>> head() {
    List<List<Cell>> head = new ArrayList<>(layout.head());
    List<Cell> header =
        padded(
            head.isEmpty() ? theirs.stream().map(Cell::of).toList() : head.remove(head.size() - 1));
    ours.forEach(name -> header.add(Cell.of(name)));
    head.add(header);
    return head;
  }

  private List<Cell> cells(EnrichedRow row) {
    List<Cell> cells = padded(row.cells());
    cells.addAll(
        row.profile() == null
            ? Collections.nCopies(FlatProfile.COLUMNS.size(), Cell.EMPTY)
            : FlatProfile.cells(row.profile()));
    cells.add(Cell.of(row.reason()));
    return cells;
  }

  private List<Column> columns() {
    List<Column> columns = new ArrayList<>(theirs.stream().map(Column::text).toList());
    IntStream.range(0, PROFILE_FIELDS.size())
        .forEach(i -> columns.add(PROFILE_FIELDS.get(i).nullable(ours.get(i))));
    columns.add(Column.text(ours.get(ours.size() - 1)));
    return columns;
  }

  private List<@Nullable Object> values(EnrichedRow row) {
    List<@Nullable Object> values = new ArrayList<>();
    padded(row.cells()).forEach(cell -> values.add(cell.text()));
    values.addAll(
        row.profile() == null
            ? Collections.nCopies(PROFILE_FIELDS.size(), null)
            : Column.values(row.profile()));
    values.add(row.reason());
    return values;
  }

  private Map<String, @Nullable Object> object(EnrichedRow row) {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    List<@Nullable Object> values = values(row);
    for (int i = 0; i < values.size(); i++) {
      object.put(i < theirs.size() ? theirs.get(i) : ours.get(i - theirs.size()), values.get(i));
    }
    return object;
  }

  private List<Cell> padded(List<Cell> cells) {
    List<Cell> padded = new ArrayList<>(cells);
    padded.addAll(Collections.nCopies(layout.width() - cells.size(), Cell.EMPTY));
    return padded;
  }
}
