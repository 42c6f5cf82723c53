package org.sitemeta.index.search.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sitemeta.index.terms.XfmlTopic;

/**
 * Decides which XFML topics are one. A rule works in both directions and through chains, and holds
 * only between two roots or between two topics whose parents are already one.
 */
final class TopicMergeRules {
  private record Rule(XfmlTopic from, XfmlTopic to) {}

  private final Collection<XfmlTopic> topics;

  /** Leads from a topic's ID toward the one that stands for its group. */
  private final Map<String, String> leaders = new HashMap<>();

  TopicMergeRules(Collection<XfmlTopic> topics) {
    this.topics = topics;
    List<Rule> waiting = rules(topics);
    // Each round can merge the children of the round before. One that merges nothing is the last.
    boolean merged = true;
    while (merged) {
      merged = waiting.removeIf(this::apply);
    }
  }

  /** Returns the given topics and all that are merged with them. */
  List<XfmlTopic> mergedWith(Collection<XfmlTopic> chosen) {
    Set<String> groups =
        chosen.stream().map(topic -> groupOf(topic.id())).collect(Collectors.toSet());
    return topics.stream().filter(topic -> groups.contains(groupOf(topic.id()))).toList();
  }

  private static List<Rule> rules(Collection<XfmlTopic> topics) {
    Map<String, List<XfmlTopic>> byKey = new HashMap<>();
    for (XfmlTopic topic : topics) {
      topic.keys().forEach(key -> byKey.computeIfAbsent(key, k -> new ArrayList<>()).add(topic));
    }
    var rules = new ArrayList<Rule>();
    for (XfmlTopic from : topics) {
      for (String key : from.mergeKeys()) {
        byKey.getOrDefault(key, List.of()).forEach(to -> rules.add(new Rule(from, to)));
      }
    }
    return rules;
  }

  private boolean apply(Rule rule) {
    String one = rule.from.parentId();
    String other = rule.to.parentId();
    boolean holds =
        (one == null || other == null)
            ? (one == null && other == null)
            : groupOf(one).equals(groupOf(other));
    if (holds) {
      String from = groupOf(rule.from.id());
      String to = groupOf(rule.to.id());
      if (!from.equals(to)) {
        leaders.put(from, to);
      }
    }
    return holds;
  }

  private String groupOf(String id) {
    String group = id;
    for (String next = leaders.get(group); next != null; next = leaders.get(group)) {
      group = next;
    }
    if (!group.equals(id)) {
      leaders.put(id, group);
    }
    return group;
  }
}
