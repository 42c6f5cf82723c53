package org.sitemeta.index.api.files;

/**
 * How a CSV file is written. It is always UTF-8, with CRLF after each row.
 *
 * @param byteOrderMark without one, Excel takes UTF-8 for the system's code page
 */
public record CsvDialect(char delimiter, boolean byteOrderMark) {
  public static final CsvDialect PLAIN = new CsvDialect(',', false);
}
