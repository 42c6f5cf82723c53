package org.sitemeta.system.queries;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sitemeta.index.profile.OpeningTimes;
import org.sitemeta.index.profile.SourcePlace;
import org.sitemeta.index.store.places.PlaceBody;
import org.sitemeta.index.store.places.PlaceRow;
import org.sitemeta.index.store.places.PlaceTable;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Hours;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.ProfilePlace;

/**
 * Places in 500 towns, the largest with a seventh of them. A twentieth belong to one chain, nearly
 * half to chains of 100, and the rest each to a site of its own.
 */
final class PlaceWorkload implements Workload {
  private static final String SEARCH = "/v1/places?";
  private static final String LARGE_CHAIN = "large-chain.test";
  private static final List<String> TYPES =
      List.of("Restaurant", "Dentist", "Hotel", "Plumber", "Bakery", "ShoeStore", "HairSalon");
  private static final List<String> ZONES =
      List.of("America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles");

  @Override
  public String name() {
    return "places";
  }

  @Override
  public String table() {
    return "place";
  }

  @Override
  public void write(Connection connection, int first) throws SQLException {
    PlaceTable.insert(
        connection, IntStream.range(first, first + BATCH).mapToObj(PlaceWorkload::row).toList());
  }

  @Override
  public String beyond(int rows) {
    return "rank >= " + rows;
  }

  @Override
  public List<QueryCase> cases(int rows) {
    return List.of(
        new QueryCase("By site", 10, 1, r -> SEARCH + "site=" + site(r.nextInt(rows))),
        new QueryCase("A large chain, pages 1 to 5", 10, 5, r -> SEARCH + "site=" + LARGE_CHAIN),
        page("A large chain by its name", r -> "q=large+chain"),
        page("A rare word", r -> "q=" + Words.word(r.nextInt(10_000, 50_000))),
        page("Any word, as a plural", r -> "q=" + Words.any(r) + "s"),
        page("A word and a town", r -> "q=" + Words.any(r) + "+" + town(r)),
        page("A prefix", r -> "q=" + Words.any(r).substring(0, r.nextInt(2, 6))),
        page("A category in a town", r -> "category=restaurants&locality=" + town(r)),
        page("Nearest", r -> near(r)),
        new QueryCase("Nearest, pages 1 to 5", 100, 5, r -> SEARCH + near(r)),
        page(
            "Nearest, from anywhere in the north",
            r -> "near=" + r.nextInt(10, 70) + "," + r.nextInt(-180, 180)),
        page(
            "Nearest, from anywhere in the south",
            r -> "near=" + r.nextInt(-55, 10) + "," + r.nextInt(-180, 180)),
        page("Near, 1 to 500 km", r -> near(r) + "," + r.nextInt(1, 500)),
        page("Nearest with a word", r -> near(r) + "&q=" + Words.any(r)),
        page(
            "Nearest with a word, from anywhere",
            r -> "near=" + r.nextInt(-55, 70) + "," + r.nextInt(-180, 180) + "&q=" + Words.any(r)),
        page("Nearest in another town", r -> near(r) + "&locality=" + town(r)),
        page("Nearest of a large chain", r -> near(r) + "&site=" + LARGE_CHAIN),
        page("Open at any time", r -> "open=" + time(r)),
        page("Open now", r -> "open=now"),
        page("Nearest open at any time", r -> near(r) + "&open=" + time(r)),
        page("Nearest open now of a category", r -> near(r) + "&open=now&category=bakeries"));
  }

  private static PlaceRow row(int number) {
    var random = new SplittableRandom(number);
    String site = site(number);
    var ofSite = new SplittableRandom(site.hashCode());
    String name = site.substring(0, site.indexOf('.')) + " " + Words.text(ofSite, 1);
    String type = TYPES.get(ofSite.nextInt(TYPES.size()));
    Place at = Corpus.place(random);
    var place =
        new ProfilePlace(
            null,
            random.nextInt(1, 1_000) + " " + Words.any(random) + " Lane",
            at.getLocality(),
            null,
            at.getPostalCode(),
            "US",
            at.getLatitude(),
            at.getLongitude(),
            "+1" + (2_072_000_000L + number),
            hours(random),
            null,
            random.nextInt(10) == 0 ? null : ZONES.get(random.nextInt(ZONES.size())));
    List<Category> categories = List.of(new Category("schema.org", type, type));
    String url = "https://" + site + "/";
    return PlaceRow.of(
        site,
        new PlaceBody(
            name, "en", new SourcePlace("" + number, number, place, categories, "json-ld", url)));
  }

  /** Three in ten have none, one in 50 never closes, and one in 20 is open past midnight. */
  private static List<Hours> hours(SplittableRandom random) {
    int kind = random.nextInt(100);
    String opens = kind < 2 ? "00:00" : clock(kind < 7 ? 17 : random.nextInt(6, 11), random);
    String closes = kind < 2 ? "24:00" : clock(kind < 7 ? 1 : random.nextInt(16, 23), random);
    return OpeningTimes.DAYS
        .subList(0, kind >= 70 ? 0 : kind < 2 ? 7 : random.nextInt(5, 8))
        .stream()
        .map(day -> new Hours(day, opens, closes, null))
        .toList();
  }

  private static String site(int number) {
    return number % 20 == 0
        ? LARGE_CHAIN
        : Words.unique(number % 2 == 0 ? number / 222 * 2 : number) + ".test";
  }

  private static String clock(int hour, SplittableRandom random) {
    return String.format(Locale.ROOT, "%02d:%02d", hour, 30 * random.nextInt(2));
  }

  private static String time(SplittableRandom random) {
    return OpeningTimes.DAYS.get(random.nextInt(7)) + "@" + clock(random.nextInt(24), random);
  }

  private static String town(SplittableRandom random) {
    return String.valueOf(Corpus.place(random).getLocality());
  }

  private static String near(SplittableRandom random) {
    Place at = Corpus.place(random);
    return String.format(Locale.ROOT, "near=%.5f,%.5f", at.getLatitude(), at.getLongitude());
  }

  private static QueryCase page(String name, Function<SplittableRandom, String> query) {
    return new QueryCase(name, 100, 1, query.andThen(SEARCH::concat));
  }
}
