package org.sitemeta.parser.values.dates;

/** The way of writing a date that a format's specification asks for. */
public enum DateForm {
  ISO_8601("2024-03-05T14:30:00Z"),
  ISO_DAY("2024-03-05"),
  RFC_822("Tue, 05 Mar 2024 14:30:00 GMT");

  private final String example;

  DateForm(String example) {
    this.example = example;
  }

  public String example() {
    return example;
  }
}
