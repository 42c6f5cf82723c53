package org.sitemeta.index.api.files;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PlainJson;

/** One cell of a CSV file or a worksheet. */
public sealed interface Cell {
  Cell EMPTY = new Empty();

  /** Returns the value as a CSV file has it, before any guard against formulas. */
  String text();

  /** No value. */
  record Empty() implements Cell {
    @Override
    public String text() {
      return "";
    }
  }

  /** Text that a spreadsheet must never run as a formula. */
  record Text(String text) implements Cell {}

  /** Text that CSV leaves alone: a valid phone number, or a cell of the user's own CSV file. */
  record Verbatim(String text) implements Cell {}

  /**
   * A number, which in a workbook may stand for a date.
   *
   * @param format the workbook's number format; null for the general one
   */
  record Numeric(BigDecimal value, @Nullable String format, String text) implements Cell {}

  /** True or false. */
  record Logical(boolean value) implements Cell {
    @Override
    public String text() {
      return value ? "TRUE" : "FALSE";
    }
  }

  /** Returns the cell for the value of a record's field. A list becomes JSON. */
  static Cell of(@Nullable Object value) {
    if (value == null) {
      return EMPTY;
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      BigDecimal decimal = new BigDecimal(number.toString());
      return new Numeric(decimal, null, decimal.toPlainString());
    }
    if (value instanceof Instant time) {
      return new Text(PlainJson.time(time));
    }
    return new Text(value instanceof List<?> ? PlainJson.of(value) : value.toString());
  }
}
