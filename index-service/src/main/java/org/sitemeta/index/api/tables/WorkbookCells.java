package org.sitemeta.index.api.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.api.files.Cell;

/** Converts a workbook's cells. A number keeps its format, and gets the text that CSV shows. */
final class WorkbookCells {
  /** The parts of a number format that stand for themselves, or for a colour or a locale. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

  /** How a workbook writes a character that XML would not keep, such as a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final int SHORT_DATE_FORMAT = 14;
  private static final int DAYS_FROM_1900_TO_1904 = 1_462;
  private static final int LAST_DAY = 2_958_465;
  private static final MathContext SHOWN_DIGITS = new MathContext(15);
  private static final int MAX_SCALE = 400;

  private WorkbookCells() {}

  static Cell of(org.dhatim.fastexcel.reader.@Nullable Cell cell, boolean from1904) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || value == null) {
      return cell == null || cell.getRawValue() == null ? Cell.EMPTY : Cell.of(cell.getRawValue());
    }
    if (value instanceof Boolean flag) {
      return new Cell.Logical(flag);
    }
    if (!(value instanceof BigDecimal number) || Math.abs(number.scale()) > MAX_SCALE) {
      return new Cell.Text(unescaped(value.toString()));
    }
    // The short date has no one spelling: each reader shows it in its own locale's.
    String format =
        Objects.equals(cell.getDataFormatId(), SHORT_DATE_FORMAT)
            ? "yyyy-mm-dd"
            : Objects.requireNonNullElse(cell.getDataFormatString(), "General");
    String codes = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    if (codes.equals("general")) {
      return new Cell.Numeric(number, null, digits(number, codes));
    }
    boolean dated = codes.matches(".*[yd].*") || codes.matches("[^hs]*m[^hs]*");
    boolean timed = codes.matches(".*[hs].*");
    if ((!dated && !timed) || number.signum() < 0 || number.doubleValue() > LAST_DAY) {
      return new Cell.Numeric(number, format, digits(number, codes));
    }
    BigDecimal days =
        from1904 && dated ? number.add(BigDecimal.valueOf(DAYS_FROM_1900_TO_1904)) : number;
    return new Cell.Numeric(days, format, iso(days, dated, timed));
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** A format of zeros alone is how a postal code keeps its leading one. */
  private static String digits(BigDecimal number, String codes) {
    BigDecimal shown = number.scale() > 0 ? number.round(SHOWN_DIGITS) : number;
    String text = shown.stripTrailingZeros().toPlainString();
    return codes.matches("0+") && text.matches("\\d+")
        ? "0".repeat(Math.max(0, codes.length() - text.length())) + text
        : text;
  }

  private static String iso(BigDecimal days, boolean dated, boolean timed) {
    long seconds = Math.round(days.doubleValue() * ChronoUnit.DAYS.getDuration().toSeconds());
    if (!dated) {
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3_600, seconds / 60 % 60, seconds % 60);
    }
    LocalDateTime time = LocalDateTime.of(1899, 12, 30, 0, 0).plusSeconds(seconds);
    return time.format(
        timed ? DateTimeFormatter.ISO_LOCAL_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE);
  }
}
