package org.sitemeta.index.api.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.Cell;

/**
 * Where a table has its header and its sites.
 *
 * @param head the rows above the data: any titles, then the header. Empty if there is no header
 * @param width the number of cells in the longest row
 */
public record TableLayout(List<List<Cell>> head, int width, int siteColumn) {
  private static final int MAX_HEAD_ROWS = 30;

  /** Rows past these count only until one with a site has been seen. */
  private static final int SAMPLE_ROWS = 1_000;

  /** The first rows, and the first one after them with a site if they have none. */
  private static final class Sample {
    final List<List<Cell>> rows = new ArrayList<>();
    int width;
    boolean hasSite;

    Sample(Table table) throws IOException {
      table.forEachRow(this::add);
    }

    private void add(List<Cell> row) {
      width = Math.max(width, row.size());
      boolean firstSite = !hasSite && isData(row);
      hasSite |= firstSite;
      if (rows.size() < SAMPLE_ROWS || firstSite) {
        rows.add(row);
      }
    }
  }

  /**
   * Reads the whole table, so that any fault in it shows now.
   *
   * @param column the header of the sites' column, or its number from 1; null to find it
   */
  public static TableLayout of(Table table, @Nullable String column) throws IOException {
    Sample sample = new Sample(table);
    if (sample.rows.isEmpty()) {
      throw new BadTableException("it is empty");
    }
    int headRows = headRows(sample.rows, column);
    TableLayout layout =
        new TableLayout(List.copyOf(sample.rows.subList(0, headRows)), sample.width, 0);
    List<List<Cell>> data = sample.rows.subList(headRows, sample.rows.size());
    return new TableLayout(
        layout.head, layout.width, column == null ? layout.find(data) : layout.named(column));
  }

  static boolean hasSites(Table table) throws IOException {
    return new Sample(table).hasSite;
  }

  /** Returns a header for each column; empty where the table has none. */
  public List<String> headers() {
    List<Cell> header = head.isEmpty() ? List.of() : head.get(head.size() - 1);
    return IntStream.range(0, width).mapToObj(column -> text(header, column)).toList();
  }

  /** Returns what a row of data has in the sites' column. */
  public SiteCell siteOf(List<Cell> row) {
    return SiteCell.of(siteText(row));
  }

  /** Returns the text of a row's cell in the sites' column. */
  public String siteText(List<Cell> row) {
    return text(row, siteColumn);
  }

  /** Returns the sites' column for a message: its header in quotes, or else its number. */
  public String siteColumnName() {
    String header = headers().get(siteColumn);
    return header.isBlank() ? String.valueOf(siteColumn + 1) : '"' + header + '"';
  }

  /** Hands over the rows below the header. */
  public void forEachDataRow(Table table, Table.RowHandler handler) throws IOException {
    long[] seen = {0};
    table.forEachRow(
        row -> {
          if (seen[0]++ >= head.size()) {
            handler.accept(row);
          }
        });
  }

  /**
   * The header stands above the first row with an address. Of the rows there, it is the first full
   * one; a known name decides between those that are more than half as full.
   */
  private static int headRows(List<List<Cell>> rows, @Nullable String column) {
    int limit = Math.min(MAX_HEAD_ROWS, rows.size());
    int certain =
        IntStream.range(0, limit)
            .filter(i -> names(rows.get(i), column) || isHeaderAmongAddresses(rows, i))
            .findFirst()
            .orElse(-1);
    List<List<Cell>> above =
        IntStream.range(0, limit)
            .takeWhile(i -> i <= certain || names(rows.get(i), column) || !isData(rows.get(i)))
            .mapToObj(rows::get)
            .toList();
    long fullest = above.stream().mapToLong(TableLayout::filled).max().orElse(0);
    return IntStream.range(0, above.size())
        .boxed()
        .filter(i -> filled(above.get(i)) * 2 > fullest)
        .max(
            Comparator.comparing((Integer i) -> names(above.get(i), column))
                .thenComparing(i -> above.get(i).stream().anyMatch(TableLayout::isKnownHeader))
                // A header may leave one column unnamed, as pandas does its index.
                .thenComparing(i -> filled(above.get(i)) >= fullest - 1)
                .thenComparing(i -> -i))
        .map(i -> i + 1)
        .orElse(0);
  }

  /**
   * Tells whether a row is the header, although it or a title above it may seem to name a site, as
   * {@code S.No} and "Exported by jane@example.com" do. It must have a known name above more
   * addresses than lie below any such cell of its own.
   */
  private static boolean isHeaderAmongAddresses(List<List<Cell>> rows, int index) {
    List<Cell> row = rows.get(index);
    if (row.stream().noneMatch(TableLayout::isKnownHeader)
        || !rows.subList(0, index).stream().allMatch(each -> !isData(each) || isTitle(each, row))) {
      return false;
    }
    List<List<Cell>> below = rows.subList(index + 1, rows.size());
    int belowNames = 0;
    int belowAddresses = 0;
    for (int column = 0; column < row.size(); column++) {
      Cell cell = row.get(column);
      if (isAddress(cell.text())) {
        belowAddresses = Math.max(belowAddresses, candidate(column, "", below).addresses());
      } else if (isKnownHeader(cell)) {
        belowNames = Math.max(belowNames, candidate(column, "", below).addresses());
      }
    }
    return belowNames > 2 * belowAddresses;
  }

  private static boolean isTitle(List<Cell> row, List<Cell> header) {
    return filled(row) * 2 <= filled(header)
        && row.stream()
            .flatMap(cell -> Stream.of(cell.text().split("\\s+", -1)))
            .anyMatch(word -> !word.isEmpty() && !isAddress(word));
  }

  private static boolean isAddress(String text) {
    return SiteCell.of(text).isAddress();
  }

  /** A header such as {@code company.website} is itself a valid host name. */
  private static boolean isData(List<Cell> row) {
    return row.stream().anyMatch(cell -> isAddress(cell.text()))
        && row.stream()
            .map(Cell::text)
            .noneMatch(text -> text.matches("(?i)[\\w.]+\\.(website|domain|url|email)"));
  }

  private static boolean isKnownHeader(Cell cell) {
    return ColumnNames.namesSite(cell.text()) || ColumnNames.namesEmail(cell.text());
  }

  private static boolean names(List<Cell> row, @Nullable String column) {
    return column != null
        && !column.matches("\\d+")
        && row.stream().anyMatch(cell -> cell.text().strip().equalsIgnoreCase(column.strip()));
  }

  private static long filled(List<Cell> row) {
    return row.stream().filter(cell -> !cell.text().isBlank()).count();
  }

  private int named(String column) throws BadTableException {
    List<String> headers = headers();
    int found = headers.indexOf(column);
    if (found < 0 && !ColumnNames.plain(column).isEmpty()) {
      found = headers.stream().map(ColumnNames::plain).toList().indexOf(ColumnNames.plain(column));
    }
    if (found < 0 && column.matches("\\d{1,5}") && Integer.parseInt(column) <= width) {
      found = Integer.parseInt(column) - 1;
    }
    if (found < 0) {
      throw new BadTableException("it has no column \"" + column + "\". " + listing());
    }
    return found;
  }

  /** What a column has to offer. */
  private record Candidate(int column, String header, int addresses, int filled, double sites) {
    /** A column that its header names wins, unless it holds mostly something else. */
    int rank() {
      if (ColumnNames.namesSite(header) && addresses * 4 >= filled && addresses > 0) {
        return 2;
      }
      return ColumnNames.namesOtherParty(header) || addresses * 4 < filled ? 0 : 1;
    }
  }

  private int find(List<List<Cell>> data) throws BadTableException {
    List<String> headers = headers();
    List<Candidate> all =
        IntStream.range(0, width).mapToObj(i -> candidate(i, headers.get(i), data)).toList();
    return all.stream()
        .filter(each -> each.addresses() > 0)
        .max(Comparator.comparingInt(Candidate::rank).thenComparingDouble(Candidate::sites))
        .or(() -> all.stream().filter(each -> ColumnNames.namesSite(each.header())).findFirst())
        .orElseThrow(
            () ->
                new BadTableException(
                    "no column holds domains, URLs or e-mail addresses. " + listing()))
        .column();
  }

  /** Each site counts once, and by an e-mail address it counts half. */
  private static Candidate candidate(int column, String header, List<List<Cell>> data) {
    Set<String> seen = new HashSet<>();
    int addresses = 0;
    int filled = 0;
    double sites = 0;
    for (List<Cell> row : data) {
      SiteCell cell = SiteCell.of(text(row, column));
      addresses += cell.isAddress() ? 1 : 0;
      filled += Objects.equals(cell.reason(), SiteCell.BLANK) ? 0 : 1;
      if (cell.site() != null && seen.add(cell.site())) {
        sites += cell.isEmail() ? 0.5 : 1;
      }
    }
    return new Candidate(column, header, addresses, filled, sites);
  }

  private String listing() {
    return "Its columns are: " + String.join(", ", ColumnNames.distinct(headers()));
  }

  private static String text(List<Cell> row, int column) {
    return column < row.size() ? row.get(column).text() : "";
  }
}
