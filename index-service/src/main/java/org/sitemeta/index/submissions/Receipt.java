package org.sitemeta.index.submissions;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.NOT_REQUIRED;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;

/**
 * What became of a list.
 *
 * @param accepted how many targets Kafka now has
 * @param rejected the first thousand lines that name no target
 * @param rejectedCount how many such lines there are in all
 * @param blocked the first thousand accepted targets that a block keeps out; absent if none
 * @param blockedCount how many such targets there are in all; absent if none
 * @param unknown the first thousand targets to forget of which nothing was stored; absent if none
 * @param unknownCount how many such targets there are in all; absent if none
 */
public record Receipt(
    int accepted,
    List<Rejection> rejected,
    int rejectedCount,
    @JsonInclude(NON_EMPTY) @Schema(requiredMode = NOT_REQUIRED) List<String> blocked,
    @JsonInclude(NON_DEFAULT) @Schema(requiredMode = NOT_REQUIRED) int blockedCount,
    @JsonInclude(NON_EMPTY) @Schema(requiredMode = NOT_REQUIRED) List<String> unknown,
    @JsonInclude(NON_DEFAULT) @Schema(requiredMode = NOT_REQUIRED) int unknownCount) {
  static final int MAX_LISTED = 1_000;

  /**
   * One line that was left out.
   *
   * @param line counted from 1
   * @param text its first 200 characters
   * @param reason why, for people
   */
  public record Rejection(int line, String text, String reason) {}
}
