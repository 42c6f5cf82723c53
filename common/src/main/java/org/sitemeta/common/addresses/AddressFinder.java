package org.sitemeta.common.addresses;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the postal addresses in a text whose lines end with {@code \n}. Each form of address is
 * known by its postal code, and is read from a short stretch around it, so time is linear.
 */
public final class AddressFinder {
  /** A text that has more is a table of numbers, or a list too long for one record. */
  private static final int MAX_CANDIDATES = 5_000;

  private AddressFinder() {}

  /**
   * Returns the addresses in the order of the text.
   *
   * @param countries what the site suggests, for forms that several countries share
   * @param language the text's language tag, or the empty string
   */
  public static List<FoundAddress> find(String text, List<String> countries, String language) {
    IntStream.Builder numbers = IntStream.builder();
    for (int i = 0; i < text.length(); i++) {
      if (isDigit(text, i) && !isDigit(text, i - 1)) {
        numbers.add(i);
      }
    }
    return find(text, numbers.build().toArray(), countries, language);
  }

  /**
   * As {@link #find(String, List, String)}, for a caller who knows where each run of digits starts.
   */
  public static List<FoundAddress> find(
      String text, int[] numbers, List<String> countries, String language) {
    List<FoundAddress> found = new ArrayList<>();
    int candidates = 0;
    for (int i : numbers) {
      if (candidates == MAX_CANDIDATES) {
        break;
      }
      int start = i;
      while (start > 0 && i - start < 3 && Character.isLetter(text.charAt(start - 1))) {
        start--;
      }
      if (i - start < 3) {
        candidates++;
        FoundAddress address = at(text, start, start == i, countries, language);
        if (address != null) {
          found.add(address);
        }
      }
    }
    return withoutOverlaps(found);
  }

  private static @Nullable FoundAddress at(
      String text, int start, boolean number, List<String> countries, String language) {
    if (number
        && !(start + 3 < text.length()
            && isDigit(text, start + 1)
            && isDigit(text, start + 2)
            && isDigit(text, start + 3))) {
      // It is too short for a postal code.
      return StateAddresses.byStreet(text, start);
    }
    FoundAddress address = StateAddresses.byPostalCode(text, start);
    if (address != null) {
      return address;
    }
    if (!number) {
      return BritishAddresses.byPostcode(text, start);
    }
    address = ContinentalAddresses.byPostalCode(text, start, countries, language);
    return address != null ? address : StateAddresses.byStreet(text, start);
  }

  /** Tells whether a line is nothing but a number and a street in English. */
  public static boolean isBareStreet(String line) {
    return line.length() < 60 && Streets.isBare(line);
  }

  /** Of two readings of one stretch, the one with a postal code counts. */
  private static List<FoundAddress> withoutOverlaps(List<FoundAddress> found) {
    found.sort(Comparator.comparingInt(FoundAddress::start));
    List<FoundAddress> kept = new ArrayList<>();
    for (FoundAddress address : found) {
      int last = kept.size() - 1;
      if (last < 0 || kept.get(last).end() <= address.start()) {
        kept.add(address);
      } else if (kept.get(last).postalCode() == null && address.postalCode() != null) {
        kept.set(last, address);
      }
    }
    return kept;
  }

  private static boolean isDigit(String text, int index) {
    return index >= 0 && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }
}
