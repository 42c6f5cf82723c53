package org.sitemeta.common.text;

/**
 * Shortens text to a maximum length, counted as {@link String#length} does. It never splits a
 * surrogate pair, since PostgreSQL and JSON readers refuse half of one.
 */
public final class Truncation {
  private Truncation() {}

  /**
   * Returns at most {@code maxLength} characters, the last an ellipsis where some are left out.
   * Adjunct IDs can depend on where a title is cut, so the rule must not change.
   */
  public static String abbreviate(String text, int maxLength) {
    return text.length() <= maxLength ? text : truncate(text, maxLength - 1) + "…";
  }

  /** Returns at most {@code maxLength} characters, without a mark that some are left out. */
  public static String truncate(String text, int maxLength) {
    if (text.length() <= maxLength) {
      return text;
    }
    boolean splitsPair = maxLength > 0 && Character.isHighSurrogate(text.charAt(maxLength - 1));
    return text.substring(0, splitsPair ? maxLength - 1 : maxLength);
  }
}
