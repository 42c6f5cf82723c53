package org.sitemeta.index.store.profiles;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Profile;

/**
 * One version of a site's profile.
 *
 * @param profile with this version and time; null for a site that is forgotten
 */
public record ProfileVersion(
    String site, String domain, long version, Instant changedAt, @Nullable Profile profile) {

  /** Gives a profile its version and time. */
  public static ProfileVersion of(Profile profile, long version, Instant changedAt) {
    profile.setVersion(version);
    profile.setChangedAt(changedAt);
    return new ProfileVersion(profile.getSite(), profile.getDomain(), version, changedAt, profile);
  }
}
