package org.sitemeta.index.api.profiles;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.FieldChange;

/**
 * What one version of a profile changed.
 *
 * @param site the profile's key
 * @param references the profile's, in this version
 * @param version the profile's version
 * @param changedAt when it was stored
 * @param changes empty in a first version, and where the profile was erased
 * @param erased {@code forgotten} or {@code disallowed} if its values and history were erased
 */
public record ProfileChange(
    String site,
    List<String> references,
    long version,
    Instant changedAt,
    List<FieldChange> changes,
    @Nullable String erased) {}
