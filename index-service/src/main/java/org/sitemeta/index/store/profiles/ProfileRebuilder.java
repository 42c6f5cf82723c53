package org.sitemeta.index.store.profiles;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.profile.PlaceSummary;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.SitePlaces;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.index.store.places.PlaceWriter;
import org.sitemeta.index.store.profiles.StaleSites.Cause;
import org.sitemeta.index.store.profiles.StaleSites.SiteKey;
import org.sitemeta.schemas.Profile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works profiles and places out from the stored adjuncts, and writes those that differ. */
final class ProfileRebuilder {
  private static final Logger LOG = LoggerFactory.getLogger(ProfileRebuilder.class);
  private static final int FORGET_AT_ONCE = 200;

  private final Connection connection;
  private final VersionedProfileWriter versions;
  private final PlaceWriter places;

  /**
   * A site with the sources that its target leads to.
   *
   * @param mayHaveDocuments whether its domain has other sources, which may give it places
   * @param pending whether its domain waits for more results
   */
  record Site(
      String name,
      List<String> references,
      List<UnreadSource> sources,
      boolean mayHaveDocuments,
      boolean pending) {
    private SiteInput input(List<SourceResult> results) {
      return new SiteInput(name, references, results);
    }
  }

  ProfileRebuilder(Connection connection, VersionedProfileWriter versions) {
    this.connection = connection;
    this.versions = versions;
    places = new PlaceWriter(connection);
  }

  /** Stores the places of documents, and returns the sites of which something else is said now. */
  Set<SiteKey> updatePlaces(List<UnreadSource> documents) throws SQLException {
    Set<SiteKey> changed = new HashSet<>();
    List<List<UnreadSource>> groups = documents.stream().map(List::of).toList();
    for (int done = 0; done < documents.size(); ) {
      List<PlaceWriter.Document> batch = new ArrayList<>();
      for (List<SourceResult> read :
          SourceAdjunctReader.readFirst(connection, groups.subList(done, groups.size()))) {
        UnreadSource each = documents.get(done++);
        batch.add(
            new PlaceWriter.Document(
                each.domain(), each.key(), each.site(), placesOf(each.site(), read.get(0))));
      }
      places
          .updateDocuments(batch, this::profilesOf)
          .forEach((site, domain) -> changed.add(new SiteKey(domain, site, Cause.DOCUMENTS)));
    }
    return changed;
  }

  /** Tells of each site whether its profile would have both by now, and writes nothing. */
  List<Boolean> havePhoneAndAddress(List<Site> sites) throws SQLException {
    List<List<UnreadSource>> groups = sites.stream().map(Site::sources).toList();
    List<Boolean> answers = new ArrayList<>();
    while (answers.size() < sites.size()) {
      for (List<SourceResult> read :
          SourceAdjunctReader.readFirst(
              connection, groups.subList(answers.size(), groups.size()))) {
        Site site = sites.get(answers.size());
        Profile profile = orNull(site.name(), () -> ProfileBuilder.build(site.input(read), null));
        answers.add(
            profile != null
                && !profile.getPhones().isEmpty()
                && profile.getPlaces().stream().anyMatch(place -> place.getAddress() != null));
      }
    }
    return answers;
  }

  void rebuild(List<Site> sites) throws SQLException {
    List<List<UnreadSource>> sources = sites.stream().map(Site::sources).toList();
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
      places.forget(stored.stream().map(ProfileVersion::site).toList());
      versions.flush();
    }
  }

  private void rebuild(List<Site> sites, List<List<SourceResult>> sources) throws SQLException {
    Map<String, ProfileVersion> stored =
        ProfileTable.read(connection, sites.stream().map(Site::name).toList());
    List<ProfileBuilder> builders = new ArrayList<>();
    List<PlaceWriter.Site> started = new ArrayList<>();
    for (int i = 0; i < sites.size(); i++) {
      Site site = sites.get(i);
      SiteInput input = site.input(sources.get(i));
      ProfileBuilder builder = orNull(site.name(), () -> ProfileBuilder.start(input));
      if (builder != null) {
        ProfileVersion previous = stored.get(site.name());
        builders.add(builder);
        started.add(
            new PlaceWriter.Site(
                builder.draft(),
                builder.ownPlaces(),
                previous == null ? null : previous.profile(),
                site.mayHaveDocuments(),
                site.pending()));
      }
    }
    Map<String, PlaceSummary> summaries = places.updateSites(started);
    List<String> withoutProfile = new ArrayList<>();
    for (int i = 0; i < builders.size(); i++) {
      ProfileBuilder builder = builders.get(i);
      String site = builder.draft().getSite();
      Profile before = started.get(i).previous();
      PlaceSummary summary = Objects.requireNonNull(summaries.get(site));
      Profile profile = orNull(site, () -> builder.finish(summary, before));
      if (profile != null && !Objects.equals(profile, before)) {
        versions.change(profile, stored.get(site));
      } else if (before == null) {
        withoutProfile.add(site);
      }
    }
    places.forget(withoutProfile);
    versions.flush();
  }

  private List<Profile> profilesOf(Collection<String> sites) throws SQLException {
    return ProfileTable.read(connection, sites).values().stream()
        .flatMap(version -> Stream.ofNullable(version.profile()))
        .toList();
  }

  // A fault in the rules must not keep the transaction's adjuncts from being stored.

  private static List<SourcePlace> placesOf(String site, SourceResult source) {
    try {
      return SitePlaces.ofDocument(site, source);
    } catch (RuntimeException e) {
      LOG.error("the places of {} cannot be worked out", source.url(), e);
      return List.of();
    }
  }

  private static <T> @Nullable T orNull(String site, Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException e) {
      LOG.error("the profile of {} cannot be worked out, and stays as it was", site, e);
      return null;
    }
  }
}
