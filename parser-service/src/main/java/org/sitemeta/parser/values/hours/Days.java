package org.sitemeta.parser.values.hours;

import java.util.List;

/** Sets of weekdays as bits, with Monday the lowest. */
final class Days {
  static final List<String> NAMES = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
  static final int WEEKDAYS = 0b0011111;
  static final int WEEKEND = 0b1100000;
  static final int ALL = WEEKDAYS | WEEKEND;

  private Days() {}

  static int named(String name) {
    return 1 << NAMES.indexOf(name);
  }

  static boolean isSingle(int days) {
    return Integer.bitCount(days) == 1;
  }

  static boolean has(int days, int index) {
    return (days & (1 << index)) != 0;
  }

  static int next(int day) {
    return day == 1 << 6 ? 1 : day << 1;
  }

  /** From one single day to another, over the week's end if need be. */
  static int range(int first, int last) {
    int days = last;
    for (int day = first; day != last; day = next(day)) {
      days |= day;
    }
    return days;
  }
}
