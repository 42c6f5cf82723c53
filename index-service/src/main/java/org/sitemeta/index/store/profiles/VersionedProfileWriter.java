package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.SiteStates;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.schemas.Profile;

/**
 * Gives changed profiles their versions, and writes them with their history and counts. The caller
 * holds the domain's lock, which is what makes a site's versions grow.
 */
final class VersionedProfileWriter {
  private final Connection connection;
  private final Instant now;
  private final ObjLongConsumer<String> stateCounts;
  private final List<ProfileVersion> versions = new ArrayList<>();
  private final List<ChangeLog.Entry> changes = new ArrayList<>();
  private final FieldCountDeltas fieldCounts = new FieldCountDeltas();
  private @Nullable Long floor;
  private boolean written;

  VersionedProfileWriter(Connection connection, long now, ObjLongConsumer<String> stateCounts) {
    this.connection = connection;
    this.now = Instant.ofEpochMilli(now);
    this.stateCounts = stateCounts;
  }

  /** Adds a version of a profile. Becoming disallowed erases what was known of the site. */
  void change(Profile profile, @Nullable ProfileVersion previous) throws SQLException {
    Profile before = previous == null ? null : previous.profile();
    boolean erases = before != null && !isDisallowed(before) && isDisallowed(profile);
    if (erases) {
      profile.setChanges(List.of());
    }
    ProfileVersion next = ProfileVersion.of(profile, numberAfter(previous), now);
    add(previous, next);
    changes.add(new ChangeLog.Entry(next, erases ? SiteStates.DISALLOWED : null));
  }

  void forget(ProfileVersion previous) throws SQLException {
    ProfileVersion next = tombstone(previous.site(), previous.domain(), previous);
    add(previous, next);
    changes.add(new ChangeLog.Entry(next, "forgotten"));
  }

  /** Publishes what is stored of each site, or a tombstone, under a new version without changes. */
  void republish(Map<String, String> domainsBySite) throws SQLException {
    Map<String, ProfileVersion> stored = ProfileTable.read(connection, domainsBySite.keySet());
    for (Map.Entry<String, String> site : domainsBySite.entrySet()) {
      ProfileVersion previous = stored.get(site.getKey());
      Profile profile = previous == null ? null : previous.profile();
      if (profile == null) {
        add(previous, tombstone(site.getKey(), site.getValue(), previous));
      } else {
        profile.setChanges(List.of());
        add(previous, ProfileVersion.of(profile, numberAfter(previous), now));
      }
    }
    flush();
  }

  void flush() throws SQLException {
    ProfileTable.write(connection, versions, now.toEpochMilli());
    ChangeLog.append(connection, changes);
    fieldCounts.drainTo(stateCounts);
    written |= !versions.isEmpty();
    versions.clear();
    changes.clear();
  }

  boolean hasWritten() {
    return written;
  }

  static boolean isDisallowed(Profile profile) {
    return profile.getState().equals(SiteStates.DISALLOWED);
  }

  private ProfileVersion tombstone(String site, String domain, @Nullable ProfileVersion previous)
      throws SQLException {
    return new ProfileVersion(site, domain, numberAfter(previous), now, null);
  }

  private void add(@Nullable ProfileVersion previous, ProfileVersion next) {
    count(previous == null ? null : previous.profile(), -1);
    count(next.profile(), 1);
    versions.add(next);
  }

  private void count(@Nullable Profile profile, int sign) {
    if (profile != null) {
      stateCounts.accept(profile.getState(), sign);
      fieldCounts.add(profile, sign);
    }
  }

  private long numberAfter(@Nullable ProfileVersion previous) throws SQLException {
    if (floor == null) {
      floor = Sql.one(connection, "select version_floor from profile_control", r -> r.getLong(1));
    }
    return Math.max(floor, previous == null ? 0 : previous.version()) + 1;
  }
}
