package org.sitemeta.index.search.query;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sitemeta.index.terms.Term;
import org.sitemeta.index.terms.XfmlTopic;

/** Follows merge rules from the XFML topics that a facet filter names, across all stored maps. */
final class MergedTopics {
  private static final int MAX_TOPICS = 10_000;

  private MergedTopics() {}

  /** Returns the terms of the pages that merging adds to a facet filter. */
  static Set<Long> pageTerms(QuerySession session, String stepKey) throws SQLException {
    Map<String, XfmlTopic> topics = new HashMap<>();
    Set<Long> asked = new HashSet<>();
    Set<Long> wanted = Set.of(Term.TOPIC_NAME.of(stepKey));
    // No term is asked for twice, which ends a cycle.
    while (!wanted.isEmpty()) {
      asked.addAll(wanted);
      List<XfmlTopic> found = holding(session, wanted);
      found.forEach(topic -> topics.put(topic.id(), topic));
      if (topics.size() > MAX_TOPICS) {
        throw new HttpStatusException(
            HttpStatus.UNPROCESSABLE_ENTITY,
            "Merging \"%s\" involves more than %s topics. Ask without merged=true."
                .formatted(stepKey, MAX_TOPICS));
      }
      wanted = neighbours(found);
      wanted.removeAll(asked);
    }
    List<XfmlTopic> named =
        topics.values().stream().filter(t -> t.stepKey().equals(stepKey)).toList();
    Set<Long> terms = new TreeSet<>();
    for (XfmlTopic topic : new TopicMergeRules(topics.values()).mergedWith(named)) {
      if (!topic.stepKey().equals(stepKey)) {
        terms.add(topic.pagesTerm());
      }
    }
    return terms;
  }

  /** Returns the terms of the topics' parents, and of both ends of the rules that touch them. */
  private static Set<Long> neighbours(List<XfmlTopic> topics) {
    Set<Long> terms = new HashSet<>();
    for (XfmlTopic topic : topics) {
      String parent = topic.parentId();
      if (parent != null) {
        terms.add(Term.TOPIC_KEY.of(parent));
      }
      topic.mergeKeys().forEach(key -> terms.add(Term.TOPIC_KEY.of(key)));
      topic.keys().forEach(key -> terms.add(Term.MERGE_KEY.of(key)));
    }
    return terms;
  }

  private static List<XfmlTopic> holding(QuerySession session, Collection<Long> terms)
      throws SQLException {
    SqlBuilder sql = new SqlBuilder().add("select body");
    sql.add(TermQuery.ofDomain(null).andAny(terms).rows(session)).add(" limit " + (MAX_TOPICS + 1));
    return session.list(sql, row -> XfmlTopic.of(AdjunctQueries.decode(row.getBytes(1)))).stream()
        .flatMap(topic -> topic.stream())
        .toList();
  }
}
