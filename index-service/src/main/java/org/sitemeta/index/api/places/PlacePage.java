package org.sitemeta.index.api.places;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page of places.
 *
 * @param items The places.
 * @param next The cursor of the next page. Only null marks the last one.
 * @param unknownTimezone With open=now, how many places with hours pass the other filters and are
 *     left out because their time zone is not certain. Otherwise null.
 * @param unknownTimezoneCapped Whether there are more of those than were counted.
 */
public record PlacePage(
    List<FoundPlace> items,
    @Nullable String next,
    @Nullable Integer unknownTimezone,
    boolean unknownTimezoneCapped) {}
