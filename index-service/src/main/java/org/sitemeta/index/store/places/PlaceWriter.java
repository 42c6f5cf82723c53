package org.sitemeta.index.store.places;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.index.profile.PlaceSummary;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.places.PlaceBody.SiteValues;
import org.sitemeta.schemas.Profile;

/** Keeps the places in line with documents and profiles, inside the caller's transaction. */
public final class PlaceWriter {
  /** The places that a submitted or listed document gives a site; none if it is gone. */
  public record Document(String domain, String key, String site, List<SourcePlace> places) {}

  /**
   * A site whose profile is being built.
   *
   * @param draft has the state, the name, the language and the categories
   * @param previous the stored profile
   * @param pending whether its domain waits for more results
   */
  public record Site(
      Profile draft,
      List<SourcePlace> ownPlaces,
      @Nullable Profile previous,
      boolean mayHaveDocuments,
      boolean pending) {
    private String name() {
      return draft.getSite();
    }
  }

  /** Reads the profiles that these sites have. */
  @FunctionalInterface
  public interface ProfileReader {
    List<Profile> read(Collection<String> sites) throws SQLException;
  }

  private final Connection connection;

  public PlaceWriter(Connection connection) {
    this.connection = connection;
  }

  /**
   * Stores what documents say, and merges it into the places of sites that have a profile. The
   * others get theirs with their first profile.
   *
   * @return the domain of each site of which something else is said now
   */
  public Map<String, String> updateDocuments(List<Document> documents, ProfileReader profiles)
      throws SQLException {
    Map<String, String> domainsBySource = new HashMap<>();
    List<SourcePlaceTable.Row> rows = new ArrayList<>();
    for (Document document : documents) {
      String source = AdjunctIds.of("", document.domain() + " " + document.key());
      domainsBySource.put(source, document.domain());
      document
          .places()
          .forEach(place -> rows.add(new SourcePlaceTable.Row(source, document.site(), place)));
    }
    Map<String, List<String>> changedKeys = new HashMap<>();
    Map<String, String> domains = new HashMap<>();
    for (SourcePlaceTable.Row row :
        SourcePlaceTable.replace(connection, domainsBySource.keySet(), rows)) {
      changedKeys.computeIfAbsent(row.site(), site -> new ArrayList<>()).add(row.place().key());
      domains.put(row.site(), domainsBySource.get(row.source()));
    }
    Map<String, SitePlaceMerger> merged = SitePlaceMerger.read(connection, changedKeys.keySet());
    List<String> unmerged = new ArrayList<>();
    for (Map.Entry<String, List<String>> each : changedKeys.entrySet()) {
      SitePlaceMerger site = merged.get(each.getKey());
      if (site == null) {
        unmerged.add(each.getKey());
      } else {
        site.merge(each.getValue());
      }
    }
    for (Profile profile : profiles.read(unmerged)) {
      if (ProfileBuilder.takesDocuments(profile)) {
        SitePlaceMerger.start(connection, profile.getSite(), SiteValues.of(profile));
      }
    }
    return domains;
  }

  /** Stores the sites' own places, and returns by site what its profile needs of all its places. */
  public Map<String, PlaceSummary> updateSites(List<Site> sites) throws SQLException {
    Map<String, SitePlaceMerger> merged =
        SitePlaceMerger.read(
            connection,
            sites.stream().filter(site -> site.previous() != null).map(Site::name).toList());
    Set<String> withDocuments =
        Set.copyOf(
            SourcePlaceTable.withDocuments(
                connection,
                sites.stream()
                    .filter(site -> site.mayHaveDocuments() || merged.containsKey(site.name()))
                    .filter(site -> ProfileBuilder.takesDocuments(site.draft()))
                    .map(Site::name)
                    .toList()));
    Map<String, PlaceSummary> summaries = new HashMap<>();
    List<Site> plain = new ArrayList<>();
    List<String> noLongerMerged = new ArrayList<>();
    for (Site site : sites) {
      SitePlaceMerger known = merged.get(site.name());
      SiteValues values = SiteValues.of(site.draft());
      if (withDocuments.contains(site.name())) {
        SitePlaceMerger all =
            known != null ? known : SitePlaceMerger.start(connection, site.name(), values);
        summaries.put(site.name(), all.update(values, site.ownPlaces(), site.pending()));
      } else {
        plain.add(site);
        if (known != null) {
          noLongerMerged.add(site.name());
        }
      }
    }
    summaries.putAll(replaceOwnPlaces(plain, noLongerMerged));
    SitePlaceMerger.delete(connection, noLongerMerged);
    return summaries;
  }

  /** Erases the places of sites that have lost their profile. What documents say stays theirs. */
  public void forget(List<String> sites) throws SQLException {
    if (!sites.isEmpty()) {
      Sql.update(
          connection,
          "delete from place where site = any (?)",
          (Object) sites.toArray(String[]::new));
      SitePlaceMerger.delete(connection, sites);
    }
  }

  private Map<String, PlaceSummary> replaceOwnPlaces(List<Site> sites, List<String> noLongerMerged)
      throws SQLException {
    List<PlaceRow> stored =
        PlaceTable.ofSites(
            connection,
            sites.stream().filter(site -> site.previous() != null).map(Site::name).toList());
    Map<String, List<SourcePlace>> before =
        stored.stream().collect(groupingBy(PlaceRow::site, mapping(PlaceRow::place, toList())));
    Map<String, PlaceSummary> summaries = new HashMap<>();
    List<PlaceRow> wanted = new ArrayList<>();
    for (Site site : sites) {
      List<SourcePlace> own = site.ownPlaces();
      SiteValues values = SiteValues.of(site.draft());
      own.forEach(place -> wanted.add(PlaceRow.of(site.name(), PlaceBody.of(values, place))));
      // The rows of a merged site have moved on since its profile, so they cannot tell.
      List<SourcePlace> former =
          noLongerMerged.contains(site.name()) ? null : before.get(site.name());
      boolean many =
          former != null && Math.max(former.size(), own.size()) > ProfileBuilder.MAX_PLACES;
      summaries.put(
          site.name(),
          new PlaceSummary(
              own,
              own.size(),
              former != null && many ? PlaceSummary.Changes.between(former, own) : null,
              false));
    }
    PlaceTable.replace(connection, stored, wanted);
    return summaries;
  }
}
