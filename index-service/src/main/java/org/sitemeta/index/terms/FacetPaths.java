package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sitemeta.schemas.Facet;

/** An adjunct's facets as one short text, so that counting them decodes no adjunct. */
public final class FacetPaths {
  private FacetPaths() {}

  /**
   * Returns the form in which a step of a facet is compared. Names and steps may hold colons, so
   * the form does not depend on the colon at which {@code NAME:VALUE} was split.
   */
  public static String stepKey(String name, String step) {
    return TextNormalizer.label(name + ':' + step).replace(" :", ":").replace(": ", ":");
  }

  /** Writes a line for each facet: its name and its steps, with tabs between them. */
  static String write(List<Facet> facets) {
    var text = new StringBuilder();
    for (Facet facet : facets) {
      text.append(TextNormalizer.oneLine(facet.getName()));
      for (String step : facet.getPath()) {
        text.append('\t').append(TextNormalizer.oneLine(step));
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** Reads the facets back, into a list that the caller may change. */
  public static List<Facet> read(String text) {
    var facets = new ArrayList<Facet>();
    for (String line : text.split("\n", -1)) {
      List<String> cells = Arrays.asList(line.split("\t", -1));
      if (cells.size() > 1) {
        facets.add(new Facet(cells.get(0), cells.subList(1, cells.size())));
      }
    }
    return facets;
  }
}
