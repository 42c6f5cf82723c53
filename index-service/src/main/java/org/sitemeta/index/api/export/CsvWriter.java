package org.sitemeta.index.api.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.schemas.Adjunct;

/** Writes RFC 4180 CSV with a column for each field but the statements. A list is a JSON cell. */
final class CsvWriter implements AdjunctWriter {
  private static final List<String> COLUMNS =
      Adjunct.getClassSchema().getFields().stream()
          .map(Schema.Field::name)
          .filter(name -> !name.equals("statements"))
          .toList();

  /**
   * Where a spreadsheet would start a formula: even in quotes, after blanks or at full width. One
   * that expects another separator also starts a cell after that, and after a line break.
   */
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?:^|(?<=[;\\t\\r\\n]))(?=[\\p{Z}\\p{Cc}\\p{Cf}\"&&[^\\t\\r\\n]]*+[-=+@＝＋－＠])");

  private final OutputStream out;

  CsvWriter(OutputStream out) throws IOException {
    this.out = out;
    row(COLUMNS.stream());
  }

  @Override
  public void write(Adjunct adjunct) throws IOException {
    row(COLUMNS.stream().map(column -> cell(adjunct.get(column))));
  }

  private void row(Stream<String> cells) throws IOException {
    out.write(cells.collect(Collectors.joining(",", "", "\r\n")).getBytes(UTF_8));
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    return '"' + FORMULA.matcher(textOf(value)).replaceAll("'").replace("\"", "\"\"") + '"';
  }

  private static String textOf(Object value) {
    if (value instanceof Instant time) {
      return PlainJson.time(time);
    }
    return value instanceof List<?> ? PlainJson.of(value) : value.toString();
  }
}
