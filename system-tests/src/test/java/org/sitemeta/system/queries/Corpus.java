package org.sitemeta.system.queries;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;

/**
 * Invented adjuncts, each fixed by its number. Four make a site: a business, a site record and two
 * pages. Of every 25 sites one belongs to a single large domain.
 */
final class Corpus {
  static final String LARGE_DOMAIN = "large.test";

  private static final int TOWNS = 500;
  private static final String[] WORDS = new String[50_000];
  private static final double[] WORD_SHARES = zipf(WORDS.length);
  private static final double[] TOWN_SHARES = zipf(TOWNS);

  static {
    Arrays.setAll(WORDS, rank -> "w" + Integer.toString(rank * 7 + 50_000, 36));
  }

  private Corpus() {}

  /** Returns a word by its frequency: the first is a tenth of all text. */
  static String word(int rank) {
    return WORDS[rank];
  }

  /** Returns words that are drawn as those of the text are, with spaces between them. */
  static String words(SplittableRandom random, int count) {
    var text = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      text.add(WORDS[draw(WORD_SHARES, random)]);
    }
    return text.toString();
  }

  /** Returns the five steps of one of 1,800 trades. */
  static List<String> trade(SplittableRandom random) {
    var path = new ArrayList<>(List.of("" + random.nextInt(71, 81)));
    for (int choices : new int[] {5, 4, 3, 3}) {
      path.add(path.get(path.size() - 1) + random.nextInt(choices));
    }
    return path;
  }

  /** Returns a point within about 15 km of a town. The largest has a seventh of all businesses. */
  static Place place(SplittableRandom random) {
    int town = draw(TOWN_SHARES, random);
    var site = new SplittableRandom(town);
    return new Place(
        random.nextInt(1, 1_000) + " " + words(random, 1) + " Lane",
        "Town" + town,
        null,
        String.format(Locale.ROOT, "%03d%02d", town, random.nextInt(40)),
        "US",
        site.nextDouble(30, 48) + random.nextDouble(-0.1, 0.1),
        site.nextDouble(-120, -75) + random.nextDouble(-0.1, 0.1),
        List.of());
  }

  static Adjunct adjunct(int number) {
    var random = new SplittableRandom(number);
    int site = number / 4;
    String domain = site % 25 == 24 ? LARGE_DOMAIN : "site" + site + ".test";
    var adjunct = new Adjunct();
    adjunct.setDomain(domain);
    adjunct.setAdjunctId(AdjunctIds.of(AdjunctIds.prefix(domain), "" + number));
    adjunct.setFormat(number % 4 == 0 ? "smbmeta" : "site-idx");
    adjunct.setKind(List.of("business", "site", "page", "page").get(number % 4));
    adjunct.setSubject("http://" + domain + "/" + (number % 4 < 2 ? "" : "page" + number));
    adjunct.setTitle(words(random, random.nextInt(2, 6)));
    adjunct.setDescription(words(random, number % 4 < 2 ? 28 : 10));
    adjunct.setFacets(new ArrayList<>());
    adjunct.setPlaces(List.of());
    adjunct.setContacts(List.of());
    adjunct.setLinks(List.of());
    adjunct.setSourceUrl("http://" + domain + (number % 4 == 0 ? "/smbmeta.xml" : "/site.idx"));
    adjunct.setFinalUrl(adjunct.getSourceUrl());
    adjunct.setVersion(number + 1L);
    adjunct.setChangedAt(Instant.EPOCH);
    if (number % 4 == 0) {
      Place place = place(random);
      adjunct.setPlaces(List.of(place));
      adjunct.getFacets().add(new Facet("naics", trade(random)));
      adjunct.getFacets().add(new Facet("location", List.of("US", place.getPostalCode())));
    } else if (number % 4 == 1) {
      for (int i = 0; i < 4; i++) {
        adjunct.getFacets().add(new Facet("keyword", List.of(words(random, 1))));
      }
    }
    var literals = new ArrayList<>(List.of(adjunct.getTitle(), adjunct.getDescription()));
    for (int i = 0; number % 4 < 2 && i < 10; i++) {
      literals.add(words(random, 2));
    }
    adjunct.setStatements(
        literals.stream()
            .map(
                text ->
                    new Statement(
                        adjunct.getSubject(),
                        "http://purl.org/dc/terms/text",
                        text,
                        false,
                        null,
                        null))
            .toList());
    return adjunct;
  }

  static double[] zipf(int size) {
    double[] sums = new double[size];
    Arrays.setAll(sums, rank -> 1.0 / (rank + 1));
    Arrays.parallelPrefix(sums, Double::sum);
    return sums;
  }

  static int draw(double[] sums, SplittableRandom random) {
    int at = Arrays.binarySearch(sums, random.nextDouble(sums[sums.length - 1]));
    return at < 0 ? -at - 1 : at;
  }
}
