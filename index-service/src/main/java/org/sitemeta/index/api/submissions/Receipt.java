package org.sitemeta.index.api.submissions;

import java.util.List;

/**
 * What became of a list.
 *
 * @param accepted how many targets Kafka now has
 * @param rejected the first thousand lines that name no target
 * @param rejectedCount how many such lines there are in all
 */
public record Receipt(int accepted, List<Rejection> rejected, int rejectedCount) {
  static final int MAX_REJECTED = 1_000;

  /**
   * One line that was left out.
   *
   * @param line counted from 1
   * @param text its first 200 characters
   * @param reason why, for people
   */
  public record Rejection(int line, String text, String reason) {}
}
