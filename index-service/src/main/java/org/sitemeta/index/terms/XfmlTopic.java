package org.sitemeta.index.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Statement;

/**
 * What merging needs to know of an XFML topic.
 *
 * @param id the key of its adjunct
 * @param parentId the key of its parent's adjunct
 * @param keys how merge rules name it
 * @param mergeKeys the topics that its own merge rules name
 * @param stepKey the facet filter that selects it
 * @param pagesTerm the term of the pages that are filed under it or its descendants
 */
public record XfmlTopic(
    String id,
    @Nullable String parentId,
    List<String> keys,
    List<String> mergeKeys,
    String stepKey,
    long pagesTerm) {
  private static final String FORMAT = "xfml";
  private static final String VOCABULARY = "urn:sitemeta:xfml:";
  private static final List<String> BOOKKEEPING =
      List.of(VOCABULARY + "key", VOCABULARY + "mergeKey", VOCABULARY + "path");

  /** Returns the topic that the adjunct is, if it is one. */
  public static Optional<XfmlTopic> of(Adjunct adjunct) {
    if (!adjunct.getFormat().equals(FORMAT) || !adjunct.getKind().equals("topic")) {
      return Optional.empty();
    }
    String facet = String.join("", values(adjunct, "facet"));
    List<String> path = List.of(String.join("", values(adjunct, "path")).split("\t", -1));
    String parent = adjunct.getParentId();
    return Optional.of(
        new XfmlTopic(
            adjunct.getDomain() + '/' + adjunct.getAdjunctId(),
            parent == null ? null : adjunct.getDomain() + '/' + parent,
            values(adjunct, "key"),
            values(adjunct, "mergeKey"),
            FacetPaths.stepKey(facet, path.get(path.size() - 1)),
            filedUnder(adjunct, facet, path).get(path.size() - 1)));
  }

  /** Returns the terms by which merging finds an XFML topic or page; none for other adjuncts. */
  static List<Long> termsOf(Adjunct adjunct) {
    if (!adjunct.getFormat().equals(FORMAT)) {
      return List.of();
    }
    var terms = new ArrayList<Long>();
    of(adjunct)
        .ifPresent(
            topic -> {
              terms.add(Term.TOPIC_NAME.of(topic.stepKey));
              terms.add(Term.TOPIC_KEY.of(topic.id));
              topic.keys.forEach(key -> terms.add(Term.TOPIC_KEY.of(key)));
              topic.mergeKeys.forEach(key -> terms.add(Term.MERGE_KEY.of(key)));
            });
    for (Facet facet : adjunct.getFacets()) {
      terms.addAll(filedUnder(adjunct, facet.getName(), facet.getPath()));
    }
    return terms;
  }

  /** Tells the statements that only serve merging, whose words would mislead a search. */
  static boolean isBookkeeping(Statement statement) {
    return statement.getPredicate().startsWith(VOCABULARY)
        && BOOKKEEPING.contains(statement.getPredicate());
  }

  /** Returns a term for each step, which stands for the whole path to it within this one map. */
  private static List<Long> filedUnder(Adjunct inMap, String facet, List<String> path) {
    var terms = new ArrayList<Long>();
    long term = Term.FILED_UNDER.of(inMap.getDomain() + ' ' + inMap.getSourceUrl() + ' ' + facet);
    for (String step : path) {
      term = Term.FILED_UNDER.of(term + " " + step);
      terms.add(term);
    }
    return terms;
  }

  private static List<String> values(Adjunct adjunct, String property) {
    String predicate = VOCABULARY + property;
    return adjunct.getStatements().stream()
        .filter(statement -> statement.getPredicate().equals(predicate))
        .map(Statement::getObject)
        .toList();
  }
}
