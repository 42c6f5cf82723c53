package org.sitemeta.index.api.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sitemeta.index.api.files.Cell;
import org.sitemeta.index.api.files.CsvDialect;

/** A CSV file, separated by commas, semicolons, tabs or bars. Its cells pass unchanged. */
final class CsvTable implements Table {
  private static final int SAMPLE_LENGTH = 128 << 10;
  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?\\R");
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("\\s*(?:\\[\\s*)?\\{\\s*\"|\\s*<[?!a-zA-Z][^>]*>\\s*<|%PDF-");

  /** How well a delimiter fits: so many rows have the most usual number of cells. */
  private record Fit(char delimiter, int rows, int cells) {}

  private final Source source;
  private final TextEncoding encoding;
  private final char delimiter;
  private final int skipped;
  private final boolean strayQuotes;

  private CsvTable(
      Source source, TextEncoding encoding, char delimiter, int skipped, boolean strayQuotes) {
    this.source = source;
    this.encoding = encoding;
    this.delimiter = delimiter;
    this.skipped = skipped;
    this.strayQuotes = strayQuotes;
  }

  static CsvTable open(Source source, Hints hints) throws IOException {
    TextEncoding encoding = TextEncoding.of(source, hints.encoding());
    String sample = sample(source, encoding);
    long controls = sample.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    if ((controls >= 4 && controls * 50 > sample.length())
        || OTHER_FORMAT.matcher(sample).lookingAt()) {
      throw new BadTableException("it is neither CSV nor an xlsx workbook");
    }
    // Excel's own way to name the delimiter.
    Matcher named = SEPARATOR_LINE.matcher(sample);
    int skipped = named.lookingAt() ? named.end() : 0;
    Character given = hints.delimiter();
    char delimiter =
        given != null ? given : skipped > 0 ? named.group(1).charAt(0) : delimiterOf(sample);
    CsvTable table = new CsvTable(source, encoding, delimiter, skipped, false);
    try {
      table.forEachRow(row -> {});
      return table;
    } catch (BadTableException e) {
      return table.withStrayQuotes(e);
    }
  }

  /**
   * Reads {@code "Joe's" Diner} as a spreadsheet does, but only where every row is one line. Else a
   * stray quotation mark might swallow rows unnoticed.
   */
  private CsvTable withStrayQuotes(BadTableException fault) throws IOException {
    CsvTable lenient = new CsvTable(source, encoding, delimiter, skipped, true);
    try {
      lenient.forEachRow(
          row -> {
            if (row.stream().anyMatch(cell -> cell.text().lines().count() > 1)) {
              throw fault;
            }
          });
    } catch (BadTableException e) {
      throw fault;
    }
    return lenient;
  }

  @Override
  public void forEachRow(RowHandler handler) throws IOException {
    CsvReaderBuilder format =
        format(delimiter, strayQuotes)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(!strayQuotes);
    long line = skipped > 0 ? 2 : 1;
    int emptyLines = 0;
    try (BufferedReader text = encoding.open(source)) {
      var unused = text.skip(skipped);
      for (CsvRecord record : format.ofCsvRecord(text)) {
        List<String> fields = record.getFields();
        line += 1 + fields.stream().flatMapToInt(String::chars).filter(c -> c == '\n').count();
        // Old DOS programs end a file with Ctrl-Z.
        if (fields.size() == 1 && (fields.get(0).isBlank() || fields.get(0).equals("\u001a"))) {
          emptyLines++;
          continue;
        }
        for (; emptyLines > 0; emptyLines--) {
          handler.accept(List.of());
        }
        handler.accept(fields.stream().<Cell>map(Cell.Verbatim::new).toList());
      }
    } catch (CsvParseException e) {
      throw new BadTableException(
          "a quotation mark in the row at line %d has no partner, or a cell there is far too long"
              .formatted(line),
          e);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A file that was in a code page needs the mark, to open in the same program as UTF-8. */
  @Override
  public CsvDialect dialect() {
    return new CsvDialect(
        delimiter, encoding.marked() || !encoding.charset().name().equals("UTF-8"));
  }

  @Override
  public String sheetName() {
    return "enriched";
  }

  @Override
  public List<String> assumptions() {
    return encoding.guessed()
        ? List.of("The file is not UTF-8, and is read as " + encoding.charset() + ".")
        : List.of();
  }

  @SuppressWarnings("removal") // FastCSV has no other way to read stray quotes.
  private static CsvReaderBuilder format(char delimiter, boolean strayQuotes) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraCharsAfterClosingQuote(strayQuotes)
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
  }

  private static String sample(Source source, TextEncoding encoding) throws IOException {
    CharBuffer sample = CharBuffer.allocate(SAMPLE_LENGTH);
    try (BufferedReader text = encoding.open(source)) {
      int read = 0;
      while (read >= 0 && sample.hasRemaining()) {
        read = text.read(sample);
      }
    }
    return sample.flip().toString();
  }

  /** Of delimiters that fit equally, it takes the one that is rarest in ordinary text. */
  private static char delimiterOf(String sample) {
    return Stream.of('\t', ';', '|', ',')
        .map(delimiter -> fit(sample, delimiter))
        .filter(fit -> fit.cells() > 1)
        .max(Comparator.comparingInt(Fit::rows).thenComparingInt(Fit::cells))
        .map(Fit::delimiter)
        .orElse(',');
  }

  private static Fit fit(String sample, char delimiter) {
    Map<Integer, Integer> rowsByCells = new HashMap<>();
    format(delimiter, true)
        .skipEmptyLines(true)
        .allowUnclosedQuote(true)
        .ofCsvRecord(sample)
        .forEach(record -> rowsByCells.merge(record.getFieldCount(), 1, Integer::sum));
    int single = rowsByCells.getOrDefault(1, 0);
    int split = rowsByCells.values().stream().mapToInt(rows -> rows).sum() - single;
    // Titles and notes have one cell, and may outnumber the rows of a short table.
    return rowsByCells.entrySet().stream()
        .filter(entry -> entry.getKey() > 1 && split * 4 > single)
        .map(entry -> new Fit(delimiter, entry.getValue(), entry.getKey()))
        .max(Comparator.comparingInt(Fit::rows).thenComparingInt(Fit::cells))
        .orElse(new Fit(delimiter, 0, 1));
  }
}
