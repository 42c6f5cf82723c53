package org.sitemeta.index.api.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.ChangeLog;
import org.sitemeta.index.store.profiles.ProfileTable;
import org.sitemeta.index.store.profiles.ProfileVersion;
import org.sitemeta.schemas.Profile;

/** Writes profiles straight into the tables of a running index. */
public final class StoredProfiles {
  private StoredProfiles() {}

  /** Returns the index that the tests of a JVM share, without profiles. */
  public static StoredIndex emptyIndex() {
    StoredIndex index = StoredIndex.empty();
    index
        .database()
        .transaction(c -> Sql.update(c, "delete from profile; delete from profile_change"));
    return index;
  }

  /** Starts the first version of a profile. */
  public static Profile.Builder profile(String site) {
    return Profile.newBuilder()
        .setSite(site)
        .setDomain(site)
        .setState("ok")
        .setVersion(1L)
        .setChangedAt(Instant.now());
  }

  public static void put(StoredIndex index, Profile.Builder... profiles) {
    put(index, List.of(profiles));
  }

  public static void put(StoredIndex index, List<Profile.Builder> profiles) {
    index
        .database()
        .transaction(
            connection -> {
              write(connection, profiles);
              return null;
            });
  }

  public static void write(Connection connection, List<Profile.Builder> profiles)
      throws SQLException {
    List<ProfileVersion> versions =
        profiles.stream()
            .map(each -> ProfileVersion.of(each.build(), each.getVersion(), each.getChangedAt()))
            .toList();
    ProfileTable.write(connection, versions, 0);
    ChangeLog.append(
        connection, versions.stream().map(each -> new ChangeLog.Entry(each, null)).toList());
  }
}
