package org.sitemeta.index.profile;

import org.sitemeta.schemas.ProfilePlace;

/**
 * A place as one source gives it.
 *
 * @param key equal for one place, whichever source gives it; unique within a source
 * @param rank a lower one comes first in the profile
 */
public record SourcePlace(
    String key, int rank, ProfilePlace place, String method, String sourceUrl) {}
