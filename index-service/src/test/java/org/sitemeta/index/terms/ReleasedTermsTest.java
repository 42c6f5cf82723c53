package org.sitemeta.index.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.index.search.query.TextQuery;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Place;
import org.sitemeta.schemas.Statement;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.ServiceJar;

/**
 * Runs the release's own classes beside ours. If a query has the same words and a row keeps all its
 * terms, the exact matches include all that the release found.
 */
class ReleasedTermsTest {
  /** First and last characters of ASCII, Latin, marks, Greek to Thai, signs, CJK and beyond. */
  private static final int[][] BLOCKS = {
    {' ', '~'},
    {'a', 'z'},
    {0xa0, 0x24f},
    {0x300, 0x36f},
    {0x370, 0xe7f},
    {0x2000, 0x218f},
    {0x3000, 0x30ff},
    {0x4e00, 0x4eff},
    {0xac00, 0xacff},
    {0xfb00, 0xffef},
    {0x1d400, 0x1f6ff}
  };

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aQueryHasTheReleasesWordsAndAnAdjunctKeepsAllItsTerms()
      throws IOException, ReflectiveOperationException {
    try (URLClassLoader release = release()) {
      Method wordsOf =
          release.loadClass("org.sitemeta.index.search.Words").getMethod("ofQuery", String.class);
      Class<?> entry = release.loadClass("org.sitemeta.index.search.SearchEntry");
      for (int i = 0; i < 1_000; i++) {
        String query = text();
        assertThat(TextQuery.parse(query).words()).isEqualTo(wordsOf.invoke(null, query));

        Adjunct adjunct = adjunct();
        Object released = entry.getMethod("of", Adjunct.class).invoke(null, adjunct);
        Set<Long> lost = setOf((long[]) entry.getMethod("terms").invoke(released));
        assertThat(lost).isNotEmpty();
        lost.removeAll(setOf(SearchEntry.of(adjunct, new WordList()).terms()));
        assertThat(lost).as(adjunct::toString).isEmpty();
      }
    }
  }

  private Adjunct adjunct() {
    return StoredIndex.adjunct("a")
        .setLanguage(List.of("en", "de", "ru", "ja", "").get(random.nextInt(5)))
        .setTitle(text())
        .setDescription(text() + " Joe's shop.example 3.5 e-mail")
        .setFacets(
            List.of(
                new Facet("keyword", List.of(text())), new Facet("naics", List.of("72", "722"))))
        .setPlaces(List.of(Place.newBuilder().setLocality(text()).build()))
        .setStatements(List.of(new Statement("_:a", "urn:text", text(), false, null, null)))
        .build();
  }

  private String text() {
    var text = new StringBuilder();
    for (int run = 0; run < 10; run++) {
      int[] block = BLOCKS[random.nextInt(BLOCKS.length)];
      random.ints(random.nextInt(1, 6), block[0], block[1] + 1).forEach(text::appendCodePoint);
      text.append(List.of("", " ", " ", "'", ".", "-").get(random.nextInt(6)));
    }
    return text.toString();
  }

  private static Set<Long> setOf(long[] terms) {
    return new HashSet<>(Arrays.stream(terms).boxed().toList());
  }

  /** Only the records are shared with it. */
  private static URLClassLoader release() throws IOException {
    URL[] jar = {ServiceJar.INDEX.pathIn(Outside.release()).toUri().toURL()};
    return new URLClassLoader(jar, ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.startsWith("org.sitemeta.schemas.")
            ? Class.forName(name)
            : super.findClass(name);
      }
    };
  }
}
