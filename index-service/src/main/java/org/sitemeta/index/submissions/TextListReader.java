package org.sitemeta.index.submissions;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.submissions.CsvRow.Cell;
import org.sitemeta.index.submissions.CsvRow.State;
import org.sitemeta.index.submissions.LineReader.Line;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;
import org.sitemeta.schemas.Submission;

/**
 * Reads plain lines and CSV. Under a header the named column holds the target. Without one, every
 * cell that is a target counts, and one that looks meant as a target is refused. The others, such
 * as a rank or a name, are passed over.
 */
final class TextListReader {
  private static final int MAX_LINES_A_ROW = 50;
  private static final Pattern COMMENT = Pattern.compile("\\h#.*", Pattern.DOTALL);
  private static final Pattern BULLET = Pattern.compile("^(?:\\d{1,10}[.):]?|[-*•])\\h+");
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern NUMBER = Pattern.compile("[\\d.,]*");
  private static final Pattern TIGHT_SEPARATOR = Pattern.compile("[,;|]\\H|\\t");
  private static final Pattern BARE_LABEL = Pattern.compile("\\p{Ll}[\\p{Ll}\\d-]{2,}");
  private static final Pattern LIKE_ADDRESS =
      Pattern.compile(
          "(?s)\\H*://.*|(?i:https?:|www\\.).*|\\d{1,3}(?:\\.\\d{1,3}){3}(?:[:/].*)?"
              + "|\\H*\\.\\p{L}[\\p{L}\\p{N}-]+\\.*(?:[:/?#]\\H*)?|.*\\H\\.\\p{Ll}{2,}");
  private static final Pattern WRAPPING = Pattern.compile("(?i)\"?sep=.?\"?|```\\w*");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/[AD]|NV|[A-Z/0]{3,8}[!?])(?:[,;\t|]|$)");

  private final LineReader lines;
  private final Submission options;
  private final Consumer<? super Entry> sink;
  private @Nullable CsvHeader header;

  TextListReader(LineReader lines, Submission options, Consumer<? super Entry> sink) {
    this.lines = lines;
    this.options = options;
    this.sink = sink;
  }

  void read() throws IOException {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      String text = LineReader.trim(line.text());
      if (line.tooLong()) {
        sink.accept(tooLong(line));
      } else if (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt()) {
        // "#" is also what spreadsheets call the column of ranks.
        if (text.length() > 1 && CsvHeader.SEPARATORS.indexOf(text.charAt(1)) >= 0) {
          takeHeader(line);
        }
      } else if (!text.isEmpty() && !WRAPPING.matcher(text).matches()) {
        readRow(line);
      }
    }
  }

  static Refused tooLong(Line line) {
    return new Refused(
        line.number(),
        line.text(),
        "the line is longer than " + LineReader.MAX_LENGTH + " characters");
  }

  private void readRow(Line first) throws IOException {
    CsvHeader columns = header;
    boolean table = columns != null && columns.names().size() > 1;
    String separators = columns != null && table ? columns.separator() : CsvHeader.SEPARATORS;
    Line row = wholeRow(first, separators);
    CsvRow cells = CsvRow.split(row.text(), separators);
    if (cells.state() != State.WHOLE) {
      sink.accept(new Refused(row.number(), row.text(), "a quotation mark has no partner"));
    } else if (!cells.isBlank()) {
      List<Entry> entries =
          columns != null && table && cells.all().size() > 1
              ? underHeader(row, cells, columns)
              : withoutHeader(row);
      // A header may come late: below a title, or where two files were joined.
      if (entries.stream().anyMatch(Accepted.class::isInstance) || !takeHeader(row)) {
        entries.forEach(sink);
      }
    }
  }

  private boolean takeHeader(Line row) {
    CsvHeader found = CsvHeader.find(row.text());
    if (found == null
        || (header != null && found.names().size() != header.names().size())
        || (header != null && !found.target().equals(header.target()))) {
      return false;
    }
    header = found;
    return true;
  }

  /** Joins the lines of a row whose quoted cell holds line breaks. */
  private Line wholeRow(Line first, String separators) throws IOException {
    if (first.text().indexOf('"') < 0) {
      return first;
    }
    List<Line> ahead = new ArrayList<>();
    String text = first.text();
    State state = CsvRow.split(text, separators).state();
    while (state == State.OPEN && ahead.size() < MAX_LINES_A_ROW) {
      Line next = text.length() < LineReader.MAX_LENGTH ? lines.next() : null;
      if (next == null) {
        break;
      }
      ahead.add(next);
      text = String.join("\n", text, next.text());
      state = CsvRow.split(text, separators).state();
    }
    if (state != State.WHOLE) {
      lines.pushBack(ahead);
      return first;
    }
    return new Line(first.number(), text, false);
  }

  private List<Entry> underHeader(Line row, CsvRow cells, CsvHeader columns) {
    Submission own = SubmissionMessage.withTarget(options, "");
    List<Cell> others = new ArrayList<>(cells.all());
    int reference = columns.reference().orElse(others.size());
    if (!cells.text(reference).isEmpty()) {
      own.setReference(others.remove(reference).text());
    }
    if (columns.target().isEmpty()) {
      return search(row, others, own);
    }
    String target = cells.text(columns.target().getAsInt());
    return target.isEmpty()
        ? List.of(new Refused(row.number(), row.text(), "the target's column is empty"))
        : targetsOfCell(row, withoutComment(target), own);
  }

  private List<Entry> withoutHeader(Line row) {
    String text = row.text().indexOf('"') < 0 ? withoutComment(row.text()) : row.text();
    List<Cell> cells = new ArrayList<>(CsvRow.split(text, CsvHeader.SEPARATORS).all());
    for (int i = 0; i < cells.size() - 1; i++) {
      Cell cell = cells.get(i);
      if (!cell.quoted() && isDocument(row, cell.text())) {
        String rest = LineReader.trim(text.substring(cell.start()));
        if (continuesUrl(rest.substring(cell.text().length()))) {
          cells.subList(i, cells.size()).clear();
          cells.add(new Cell(rest, cell.start(), false));
        }
        break;
      }
    }
    return search(row, cells, options);
  }

  private boolean isDocument(Line row, String cell) {
    return cell.indexOf('/') >= 0
        && entry(row, cell, options) instanceof Accepted accepted
        && !accepted.target().isSite();
  }

  /** A path or a query may itself hold commas and semicolons. */
  private static boolean continuesUrl(String tail) {
    return tail.chars().anyMatch(c -> CsvHeader.SEPARATORS.indexOf(c) < 0)
        && tail.chars().noneMatch(c -> c == '"' || LineReader.isBlank((char) c))
        && !tail.contains("://");
  }

  private List<Entry> search(Line row, List<Cell> cells, Submission own) {
    List<Entry> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    // Beside a company's name, an e-mail address is another column, and was not meant as a target.
    boolean onlyAddresses =
        cells.size() > 1
            && cells.stream().allMatch(cell -> isNumber(cell.text()) || isLikeAddress(cell.text()));
    boolean typed = header == null && isTypedList(row, cells);
    for (Cell cell : cells) {
      if (cells.size() == 1 || !isNumber(cell.text()) || isLikeAddress(cell.text())) {
        List<Entry> entries = targetsOfCell(row, cell.text(), own);
        for (Entry entry : entries) {
          if (entry instanceof Accepted accepted && seen.add(accepted.target().key())) {
            found.add(entry);
          } else if (entry instanceof Refused && entries.size() > 1) {
            found.add(entry);
          } else if (entry instanceof Refused refused
              && (isLikeAddress(cell.text())
                  ? onlyAddresses || cell.text().indexOf('@') < 0
                  : typed)) {
            found.add(new Refused(row.number(), cell.text(), refused.reason()));
          }
        }
      }
    }
    if (!seen.isEmpty() || found.size() > 1) {
      return found;
    }
    String likeliest =
        cells.stream()
            .map(Cell::text)
            .max(
                Comparator.comparing((String text) -> !isNumber(text))
                    .thenComparing(text -> text.contains("."))
                    .thenComparing(text -> !text.isEmpty()))
            .orElse("");
    return targetsOfCell(row, likeliest, own);
  }

  /** Reads a cell: one target, perhaps after a rank or a bullet, or several between spaces. */
  private static List<Entry> targetsOfCell(Line row, String cell, Submission own) {
    if (cell.chars().noneMatch(c -> LineReader.isBlank((char) c))) {
      return List.of(entry(row, cell, own));
    }
    String text = BULLET.matcher(cell).replaceFirst("");
    List<String> words = SPACES.splitAsStream(text).toList();
    List<Entry> entries =
        words.stream().map(word -> entry(new Line(row.number(), word, false), word, own)).toList();
    // A space may also be part of a URL's path.
    boolean several =
        words.size() > 1
            && entries.stream().anyMatch(Accepted.class::isInstance)
            && IntStream.range(0, words.size())
                .allMatch(i -> entries.get(i) instanceof Accepted || isLikeAddress(words.get(i)))
            && (!(entries.get(0) instanceof Accepted first)
                || first.target().isSite()
                || words.get(1).contains("://"));
    return several ? entries : List.of(entry(row, text, own));
  }

  /**
   * Tells a typed "a.example, b" from a table's row, which has no space after its separators, or
   * has a rank or a name.
   */
  private static boolean isTypedList(Line row, List<Cell> cells) {
    return cells.size() > 1
        && !TIGHT_SEPARATOR.matcher(row.text()).find()
        && cells.stream()
            .allMatch(
                cell -> isLikeAddress(cell.text()) || BARE_LABEL.matcher(cell.text()).matches());
  }

  private static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** Tells whether a cell has the shape of a host or a URL, valid or not. */
  private static boolean isLikeAddress(String cell) {
    return cell.length() <= WebUrl.MAX_LENGTH
        ? LIKE_ADDRESS.matcher(cell).matches()
        : cell.contains("://");
  }

  private static Entry entry(Line row, String target, Submission own) {
    boolean wrapped =
        target.length() > 2
            && ((target.startsWith("<") && target.endsWith(">"))
                || (target.startsWith("'") && target.endsWith("'")));
    String bare = wrapped ? target.substring(1, target.length() - 1) : target;
    return SubmissionMessage.check(
        row.number(), row.text(), SubmissionMessage.withTarget(own, bare));
  }

  private static String withoutComment(String text) {
    return text.indexOf('#') < 0 ? text : LineReader.trim(COMMENT.matcher(text).replaceFirst(""));
  }
}
