package org.sitemeta.index.api.deadletters;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;

/** Where a letter is on the dead letters topic, written {@code PARTITION-OFFSET}. */
public record DeadLetterId(int partition, long offset) {
  public static DeadLetterId parse(String parameter, String text) {
    if (!text.matches("[0-9]{1,9}-[0-9]{1,18}")) {
      throw new HttpStatusException(
          HttpStatus.BAD_REQUEST,
          "The parameter \"" + parameter + "\" must be as the list gives it, such as 0-17.");
    }
    int dash = text.indexOf('-');
    return new DeadLetterId(
        Integer.parseInt(text.substring(0, dash)), Long.parseLong(text.substring(dash + 1)));
  }

  OffsetRange range() {
    return new OffsetRange(partition, offset, offset + 1);
  }

  boolean isIn(OffsetRange range) {
    return partition == range.partition() && offset >= range.from() && offset < range.to();
  }

  @Override
  public String toString() {
    return partition + "-" + offset;
  }
}
