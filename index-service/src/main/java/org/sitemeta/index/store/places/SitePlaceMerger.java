package org.sitemeta.index.store.places;

import static java.util.stream.Collectors.toMap;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sitemeta.index.profile.PlaceKeys;
import org.sitemeta.index.profile.PlaceMerger;
import org.sitemeta.index.profile.PlaceSummary;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SitePlaces;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.places.PlaceBody.SiteValues;

/**
 * A site whose places come from documents too. A change merges only the places that it may touch,
 * and adjusts the count, so nothing here reads a whole chain but a change of the site's own values.
 */
final class SitePlaceMerger {
  private static final int MERGE_AT_ONCE = 1_000;

  /** More than the text of a change has room for. */
  private static final int MAX_CHANGES = 1_000;

  private static final String NOTE_CHANGES =
      """
      insert into place_change (site, hash, place, difference)
      select ?, md5(place)::uuid, place, difference
      from unnest(?::text[], ?::int4[]) as incoming (place, difference)
      on conflict (site, hash) do update
        set difference = place_change.difference + excluded.difference""";

  private static final String TAKE_CHANGES =
      """
      with taken as (delete from place_change where site = ? returning place, difference)
      (select place, false from taken where difference < 0 order by place limit %1$s)
      union all
      (select place, true from taken where difference > 0 order by place limit %1$s)"""
          .formatted(MAX_CHANGES);

  private final Connection connection;
  private final String site;
  private SiteValues values;
  private int count;

  /**
   * See {@link PlaceSummary#discovering}. It ends with the first profile of a domain that is done.
   */
  private boolean discovering;

  private SitePlaceMerger(
      Connection connection, String site, SiteValues values, int count, boolean discovering) {
    this.connection = connection;
    this.site = site;
    this.values = values;
    this.count = count;
    this.discovering = discovering;
  }

  static Map<String, SitePlaceMerger> read(Connection connection, Collection<String> sites)
      throws SQLException {
    return sites.isEmpty()
        ? Map.of()
        : Sql.list(
                connection,
                "select site, body, place_count, discovering from merged_site where site = any (?)",
                row ->
                    new SitePlaceMerger(
                        connection,
                        row.getString(1),
                        SiteValues.decode(row.getBytes(2)),
                        row.getInt(3),
                        row.getBoolean(4)),
                (Object) sites.toArray(String[]::new))
            .stream()
            .collect(toMap(each -> each.site, each -> each));
  }

  /** Merges the places that a site has from its own pages with all that its documents give. */
  static SitePlaceMerger start(Connection connection, String site, SiteValues values)
      throws SQLException {
    var merged = new SitePlaceMerger(connection, site, values, 0, true);
    Sql.update(connection, "insert into merged_site values (?, 0, ?, true)", site, values.encode());
    List<PlaceRow> own = PlaceTable.ofSites(connection, List.of(site));
    merged.count = own.size();
    merged.replaceRows(own, List.of());
    merged.storeOwnPlaces(own.stream().map(PlaceRow::place).toList());
    merged.merge(SourcePlaceTable.keys(connection, site));
    return merged;
  }

  /** Deletes all that is kept for merging the places of these sites, but what documents say. */
  static void delete(Connection connection, Collection<String> sites) throws SQLException {
    if (!sites.isEmpty()) {
      String[] names = sites.toArray(String[]::new);
      Sql.update(
          connection,
          """
          delete from merged_site where site = any (?);
          delete from place_change where site = any (?);
          delete from source_place where source = any (?)""",
          names,
          names,
          sites.stream().map(SourcePlaceTable::ownPagesOf).toArray(String[]::new));
    }
  }

  /** Takes what the site's own pages say now, and returns what its next profile needs. */
  PlaceSummary update(SiteValues current, List<SourcePlace> ownPlaces, boolean pending)
      throws SQLException {
    List<String> keys = storeOwnPlaces(ownPlaces);
    if (!current.equals(values)) {
      values = current;
      Sql.update(
          connection, "update merged_site set body = ? where site = ?", values.encode(), site);
      keys =
          Stream.concat(keys.stream(), SourcePlaceTable.keys(connection, site).stream()).toList();
    }
    merge(keys);
    List<SourcePlace> first = PlaceTable.first(connection, site, ProfileBuilder.MAX_PLACES);
    var summary = new PlaceSummary(first, count, takeChanges(), discovering);
    if (discovering && !pending) {
      discovering = false;
      Sql.update(connection, "update merged_site set discovering = false where site = ?", site);
    }
    return summary;
  }

  /** Works out again the places that the rows with these keys are, or were, a part of. */
  void merge(Collection<String> changedKeys) throws SQLException {
    List<String> keys = changedKeys.stream().distinct().toList();
    for (int done = 0; done < keys.size(); done += MERGE_AT_ONCE) {
      mergeAtOnce(keys.subList(done, Math.min(keys.size(), done + MERGE_AT_ONCE)));
    }
  }

  private void mergeAtOnce(List<String> keys) throws SQLException {
    List<SourcePlace> statements = new ArrayList<>(SourcePlaceTable.best(connection, site, keys));
    Stream<String> sought =
        Stream.concat(
            keys.stream().map(PlaceKeys::exact),
            statements.stream().flatMap(each -> PlaceKeys.sought(each).stream()));
    List<PlaceRow> stored = PlaceTable.offering(connection, site, PlaceRow.hashes(site, sought));
    Set<String> others = new HashSet<>();
    stored.forEach(row -> others.addAll(row.parts()));
    keys.forEach(others::remove);
    statements.addAll(SourcePlaceTable.best(connection, site, others));
    replaceRows(
        stored,
        PlaceMerger.mergeAcrossSources(statements, values.name()).stream()
            .map(merged -> PlaceRow.of(site, values, merged))
            .toList());
  }

  private void replaceRows(List<PlaceRow> stored, List<PlaceRow> wanted) throws SQLException {
    PlaceTable.replace(connection, stored, wanted);
    Map<String, Integer> differences = new HashMap<>();
    stored.stream()
        .filter(this::countsAsChange)
        .forEach(row -> differences.merge(row.place().text(), -1, Integer::sum));
    wanted.stream()
        .filter(this::countsAsChange)
        .forEach(row -> differences.merge(row.place().text(), 1, Integer::sum));
    differences.values().removeIf(difference -> difference == 0);
    if (!differences.isEmpty()) {
      Sql.update(
          connection,
          NOTE_CHANGES,
          site,
          differences.keySet().toArray(String[]::new),
          differences.values().stream().mapToInt(Integer::intValue).toArray());
    }
    if (wanted.size() != stored.size()) {
      count += wanted.size() - stored.size();
      Sql.update(connection, "update merged_site set place_count = ? where site = ?", count, site);
    }
  }

  private boolean countsAsChange(PlaceRow row) {
    return !discovering || !SitePlaces.isOfDocument(row.place());
  }

  /** Returns the keys whose rows have changed. */
  private List<String> storeOwnPlaces(List<SourcePlace> places) throws SQLException {
    String source = SourcePlaceTable.ownPagesOf(site);
    return SourcePlaceTable.replace(
            connection,
            List.of(source),
            places.stream().map(each -> new SourcePlaceTable.Row(source, site, each)).toList())
        .stream()
        .map(row -> row.place().key())
        .toList();
  }

  private PlaceSummary.Changes takeChanges() throws SQLException {
    var changes = new PlaceSummary.Changes(new ArrayList<>(), new ArrayList<>());
    Sql.list(
        connection,
        TAKE_CHANGES,
        row -> (row.getBoolean(2) ? changes.after() : changes.before()).add(row.getString(1)),
        site);
    return changes;
  }
}
