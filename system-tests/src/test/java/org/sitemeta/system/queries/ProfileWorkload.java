package org.sitemeta.system.queries;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.profiles.ProfileTable;
import org.sitemeta.index.store.profiles.ProfileVersion;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Evidence;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;

/** Profiles with a name, a description, a phone, an e-mail address, a place and a category. */
final class ProfileWorkload implements Workload {
  private static final String SEARCH = "/v1/profiles?";
  private static final List<String> TYPES =
      List.of("Restaurant", "Dentist", "Hotel", "Plumber", "Bakery", "ShoeStore", "HairSalon");
  private static final List<String> TRADES =
      List.of("restaurants", "dentists", "hotels", "stores", "722", "golf+courses");

  @Override
  public String name() {
    return "profiles";
  }

  @Override
  public String table() {
    return "profile";
  }

  @Override
  public void write(Connection connection, int first) throws SQLException {
    ProfileTable.write(
        connection,
        IntStream.range(first, first + BATCH)
            .mapToObj(n -> ProfileVersion.of(profile(n), n + 1L, Instant.EPOCH))
            .toList(),
        0);
    Sql.update(connection, "delete from profile_outbox");
  }

  @Override
  public String beyond(int rows) {
    return "version > " + rows;
  }

  @Override
  public List<QueryCase> cases(int rows) {
    return List.of(
        new QueryCase("By key", 10, 1, r -> "/v1/profiles/" + site(r.nextInt(rows))),
        lookUp("By reference", 10, rows, n -> "reference=crm-" + n),
        lookUp("By phone", 10, rows, n -> "phone=" + encoded(phone(n))),
        lookUp("By phone, national", 10, rows, n -> "phone=" + national(n)),
        lookUp("A phone as text", 100, rows, n -> "q=" + national(n)),
        lookUp("An e-mail address as text", 100, rows, n -> "q=info@" + site(n)),
        lookUp("A name", 100, rows, n -> "q=" + encoded(name(n))),
        page("A rare word", r -> "q=" + Words.word(r.nextInt(10_000, 50_000))),
        page("A common word", r -> "q=" + Words.word(r.nextInt(20))),
        page("Any word, as a plural", r -> "q=" + Words.any(r) + "s"),
        page("Two words", r -> "q=" + Words.any(r) + "+" + Words.any(r)),
        page("A prefix of 2 letters", r -> "q=" + Words.any(r).substring(0, 2)),
        page("A prefix of 3 to 5 letters", r -> "q=" + prefix(r)),
        page("A word and a prefix", r -> "q=" + Words.any(r) + "+" + prefix(r)),
        page("A category", r -> "category=" + TRADES.get(r.nextInt(TRADES.size()))),
        page("A category as text", r -> "q=" + TRADES.get(r.nextInt(TRADES.size()))),
        page("A word and a category", r -> "q=" + Words.any(r) + "&category=restaurants"));
  }

  private static Profile profile(int number) {
    var random = new SplittableRandom(number);
    String site = site(number);
    String url = "https://" + site + "/";
    Place at = Corpus.place(random);
    var profile = new Profile();
    profile.setSite(site);
    profile.setDomain(site);
    profile.setReferences(List.of("crm-" + number));
    profile.setState("ok");
    profile.setUrl(url);
    profile.setName(name(number));
    profile.setDescription(Words.text(random, 20));
    profile.setLanguage("en");
    profile.setCountry("US");
    profile.setLogo(url + "logo.svg");
    profile.setPhones(List.of(phone(number)));
    profile.setFaxes(List.of());
    profile.setEmails(List.of("info@" + site));
    profile.setSocials(List.of());
    profile.setPlaces(
        List.of(
            new ProfilePlace(
                null,
                at.getAddress(),
                at.getLocality(),
                null,
                at.getPostalCode(),
                "US",
                at.getLatitude(),
                at.getLongitude(),
                null,
                List.of(),
                null,
                null)));
    profile.setPlaceCount(1);
    profile.setCategories(List.of(category(random)));
    profile.setIdentifiers(List.of());
    profile.setFeeds(List.of());
    profile.setEvidence(
        List.of(
            new Evidence("name", name(number), "json-ld", url),
            new Evidence("phones", phone(number), "link", url),
            new Evidence("emails", "info@" + site, "link", url)));
    profile.setChanges(List.of());
    return profile;
  }

  private static Category category(SplittableRandom random) {
    String type = TYPES.get(random.nextInt(TYPES.size()));
    return random.nextInt(4) == 0
        ? new Category("naics", Corpus.trade(random).get(4), null)
        : new Category("schema.org", type, type);
  }

  private static String site(int number) {
    return Words.unique(number) + ".test";
  }

  private static String name(int number) {
    return Words.unique(number) + " " + Words.text(new SplittableRandom(~number), 1 + number % 2);
  }

  private static String phone(int number) {
    return "+1" + (2_072_000_000L + number);
  }

  private static String national(int number) {
    String digits = phone(number);
    return String.format(
        Locale.ROOT,
        "(%s)+%s-%s",
        digits.substring(2, 5),
        digits.substring(5, 8),
        digits.substring(8));
  }

  private static String prefix(SplittableRandom random) {
    return Words.any(random).substring(0, random.nextInt(3, 6));
  }

  private static String encoded(String value) {
    return URLEncoder.encode(value, UTF_8);
  }

  private static QueryCase lookUp(String name, int target, int rows, IntFunction<String> query) {
    return new QueryCase(name, target, 1, r -> SEARCH + query.apply(r.nextInt(rows)));
  }

  private static QueryCase page(String name, Function<SplittableRandom, String> query) {
    return new QueryCase(name, 100, 1, query.andThen(SEARCH::concat));
  }
}
