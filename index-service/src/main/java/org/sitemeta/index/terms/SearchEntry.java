package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Place;

/** The columns by which an adjunct is found, ranked and counted. */
public final class SearchEntry {
  private final TermSet terms;
  private final int words;
  private final List<Double> points = new ArrayList<>();
  private final String facets;

  private SearchEntry(TermSet words, String facets) {
    this.terms = words;
    this.words = words.size();
    this.facets = facets;
  }

  /** Works out the entry of an adjunct, and notes its words in a list for the vocabulary. */
  public static SearchEntry of(Adjunct adjunct, WordList words) {
    String country = adjunct.getPlaces().isEmpty() ? null : adjunct.getPlaces().get(0).getCountry();
    List<Language> languages = Language.of(adjunct.getLanguage(), country, adjunct.getDomain());
    var entry =
        new SearchEntry(
            WordWeights.of(adjunct, languages, words), FacetPaths.write(adjunct.getFacets()));
    Language.addTerms(languages, entry.terms);
    entry.addFields(adjunct);
    adjunct.getPlaces().forEach(entry::addPlace);
    XfmlTopic.termsOf(adjunct).forEach(entry.terms::add);
    for (int depth = 1; depth <= HashSlice.MAX_DEPTH; depth++) {
      entry.terms.add(HashSlice.holding(adjunct.getDomain(), adjunct.getAdjunctId(), depth).term());
    }
    return entry;
  }

  /** Returns its entries in the inverted index, those of words first. */
  public long[] terms() {
    return terms.toArray();
  }

  /** Returns the weight of each word, unsigned, in the order of the terms. */
  public byte[] weights() {
    byte[] weights = new byte[words];
    for (int i = 0; i < words; i++) {
      weights[i] = (byte) terms.number(i);
    }
    return weights;
  }

  /** Returns latitude and longitude of each place that has both, as a PostgreSQL array. */
  public String points() {
    return points.isEmpty()
        ? "{}"
        : points.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}"));
  }

  /** Returns its facets, as {@link FacetPaths} writes them. */
  public String facets() {
    return facets;
  }

  private void addFields(Adjunct adjunct) {
    terms.add(Term.DOMAIN.of(adjunct.getDomain()));
    terms.add(Term.FORMAT.of(adjunct.getFormat()));
    terms.add(Term.KIND.of(adjunct.getKind()));
    String name = adjunct.getAdjunctName();
    if (name != null) {
      terms.add(Term.ADJUNCT_NAME.of(name));
    }
    String subject = adjunct.getSubject();
    if (subject != null) {
      SubjectKeys.termsOf(subject).forEach(terms::add);
    }
    boolean ownFacets = adjunct.getFormat().equals(CountryFacet.OWN_FACETS);
    for (Facet facet : adjunct.getFacets()) {
      String country = ownFacets ? null : CountryFacet.countryOf(facet);
      if (country != null) {
        terms.add(CountryFacet.term(country));
      }
      Categories.storedTerms(facet).forEach(terms::add);
      for (String step : facet.getPath()) {
        terms.add(Term.FACET_STEP.of(FacetPaths.stepKey(facet.getName(), step)));
      }
    }
  }

  private void addPlace(Place place) {
    Double latitude = place.getLatitude();
    Double longitude = place.getLongitude();
    if (latitude != null
        && longitude != null
        && Math.abs(latitude) <= 90
        && Math.abs(longitude) <= 180) {
      points.add(GeoGrid.rounded(latitude));
      points.add(GeoGrid.rounded(longitude));
      GeoGrid.cellsOf(latitude, longitude).forEach(terms::add);
    }
  }
}
