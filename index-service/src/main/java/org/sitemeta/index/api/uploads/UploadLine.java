package org.sitemeta.index.api.uploads;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;

/**
 * One stored line of an upload. A line that names several targets is stored once for each.
 *
 * @param number the line's, or the table's row's, from 1
 * @param text its start, as it was typed
 * @param duplicateOf the number of the first line that asks the same, or 0
 * @param name what the target's site is called now
 */
public record UploadLine(
    int number,
    String text,
    @Nullable Target target,
    boolean forget,
    int duplicateOf,
    LineResult result,
    @Nullable String name) {}
