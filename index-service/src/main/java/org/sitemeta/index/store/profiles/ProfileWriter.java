package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.SitePlaces;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.index.store.profiles.PlaceTable.SourcePlaces;
import org.sitemeta.schemas.Profile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works profiles and places out from the stored adjuncts, and writes those that differ. */
final class ProfileWriter {
  private static final Logger LOG = LoggerFactory.getLogger(ProfileWriter.class);
  private static final int FORGET_AT_ONCE = 200;

  private final Connection connection;
  private final VersionedProfileWriter versions;

  /**
   * A site with the sources that its target leads to.
   *
   * @param mayHaveDocuments whether its domain has other targets, which may be on its host
   */
  record Site(
      String name, List<String> references, List<StoredSource> sources, boolean mayHaveDocuments) {}

  ProfileWriter(Connection connection, VersionedProfileWriter versions) {
    this.connection = connection;
    this.versions = versions;
  }

  /** Stores the places of submitted documents, and returns the documents whose places changed. */
  List<StoredSource> updatePlaces(List<StoredSource> documents) throws SQLException {
    List<StoredSource> changed = new ArrayList<>();
    List<List<StoredSource>> groups = documents.stream().map(List::of).toList();
    for (int done = 0; done < documents.size(); ) {
      List<List<SourceResult>> read =
          SourceAdjunctReader.readFirst(connection, groups.subList(done, groups.size()));
      List<SourcePlaces> rows = new ArrayList<>();
      for (int i = 0; i < read.size(); i++) {
        String key = documents.get(done + i).key();
        String site = SiteResolver.siteOf(key);
        rows.add(new SourcePlaces(site, true, key, placesOf(site, read.get(i).get(0))));
      }
      Set<String> differed = PlaceTable.replace(connection, rows);
      for (SourcePlaces each : rows) {
        if (differed.contains(each.sourceKey())) {
          changed.add(documents.get(done));
        }
        done++;
      }
    }
    return changed;
  }

  /** Tells of each site whether its profile would have both by now, and writes nothing. */
  List<Boolean> havePhoneAndAddress(List<Site> sites) throws SQLException {
    List<List<StoredSource>> groups = sites.stream().map(Site::sources).toList();
    List<Boolean> answers = new ArrayList<>();
    while (answers.size() < sites.size()) {
      for (List<SourceResult> read :
          SourceAdjunctReader.readFirst(
              connection, groups.subList(answers.size(), groups.size()))) {
        Profile profile = build(input(sites.get(answers.size()), read, new ArrayList<>()), null);
        answers.add(
            profile != null
                && !profile.getPhones().isEmpty()
                && profile.getPlaces().stream().anyMatch(place -> place.getAddress() != null));
      }
    }
    return answers;
  }

  void rebuild(List<Site> sites) throws SQLException {
    List<List<StoredSource>> sources = sites.stream().map(Site::sources).toList();
    for (int done = 0; done < sites.size(); ) {
      List<List<SourceResult>> read =
          SourceAdjunctReader.readFirst(connection, sources.subList(done, sources.size()));
      rebuild(sites.subList(done, done + read.size()), read);
      done += read.size();
    }
  }

  void forget(List<String> sites) throws SQLException {
    for (int done = 0; done < sites.size(); done += FORGET_AT_ONCE) {
      List<String> some = sites.subList(done, Math.min(sites.size(), done + FORGET_AT_ONCE));
      Collection<ProfileVersion> stored = ProfileTable.read(connection, some).values();
      for (ProfileVersion previous : stored) {
        if (previous.profile() != null) {
          versions.forget(previous);
        }
      }
      PlaceTable.deleteLinked(connection, stored.stream().map(ProfileVersion::site).toList());
      versions.flush();
    }
  }

  private void rebuild(List<Site> sites, List<List<SourceResult>> sources) throws SQLException {
    Map<String, ProfileVersion> stored =
        ProfileTable.read(connection, sites.stream().map(Site::name).toList());
    List<SourcePlaces> rows = new ArrayList<>();
    List<SiteInput> inputs = new ArrayList<>();
    sites.forEach(site -> inputs.add(input(site, sources.get(inputs.size()), rows)));
    PlaceTable.deleteLinked(connection, stored.keySet());
    PlaceTable.insert(connection, rows);
    List<String> withDocuments =
        PlaceTable.withDocuments(
            connection, sites.stream().filter(Site::mayHaveDocuments).map(Site::name).toList());
    List<String> disallowed = new ArrayList<>();
    for (SiteInput linked : inputs) {
      SiteInput input = withDocuments.contains(linked.site()) ? withStoredPlaces(linked) : linked;
      ProfileVersion previous = stored.get(input.site());
      Profile before = previous == null ? null : previous.profile();
      Profile profile = build(input, before);
      if (profile != null && !Objects.equals(profile, before)) {
        versions.change(profile, previous);
      }
      if (profile != null
          && VersionedProfileWriter.isDisallowed(profile)
          && input.placeCount() > 0) {
        disallowed.add(input.site());
      }
    }
    PlaceTable.deleteLinked(connection, disallowed);
    versions.flush();
  }

  /** Returns an input with the places of the site's own sources, which it also adds to the rows. */
  private static SiteInput input(Site site, List<SourceResult> results, List<SourcePlaces> rows) {
    List<SourcePlace> all = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      List<SourcePlace> found = placesOf(site.name(), results.get(i));
      rows.add(new SourcePlaces(site.name(), false, site.sources().get(i).key(), found));
      all.addAll(found);
    }
    int keys = (int) all.stream().map(SourcePlace::key).distinct().count();
    return new SiteInput(site.name(), site.references(), results, all, keys);
  }

  // A fault in these two functions must not keep the transaction's adjuncts from being stored.

  private static List<SourcePlace> placesOf(String site, SourceResult source) {
    try {
      return SitePlaces.of(site, source);
    } catch (RuntimeException e) {
      LOG.error("the places of {} cannot be worked out", source.url(), e);
      return List.of();
    }
  }

  private static @Nullable Profile build(SiteInput input, @Nullable Profile previous) {
    try {
      return ProfileBuilder.build(input, previous);
    } catch (RuntimeException e) {
      LOG.error("the profile of {} cannot be worked out, and stays as it was", input.site(), e);
      return null;
    }
  }

  private SiteInput withStoredPlaces(SiteInput input) throws SQLException {
    return new SiteInput(
        input.site(),
        input.references(),
        input.sources(),
        PlaceTable.first(connection, input.site()),
        PlaceTable.countKeys(connection, input.site()));
  }
}
