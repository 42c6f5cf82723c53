package org.sitemeta.parser.formats.xfml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.xfml.TopicMap.Declaration;
import org.sitemeta.parser.formats.xfml.TopicMap.Reference;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Texts;

/** Gives each topic its parent, depth and facet. It climbs past each topic at most twice. */
final class TopicHierarchy {
  /** The facet of a topic that has none, and no parent to take one from. */
  private static final String NO_FACET = "topic";

  private static final int IN_PROGRESS = -1;

  private final TopicMap map;
  private final ParseContext context;
  private final Map<String, Topic> byPlace = new HashMap<>();

  TopicHierarchy(TopicMap map, ParseContext context) {
    this.map = map;
    this.context = context;
  }

  void arrange() {
    for (Topic topic : map.topics().all()) {
      topic.parent = parentOf(topic);
    }
    List<Topic> chain = new ArrayList<>();
    for (Topic topic : map.topics().all()) {
      Topic repeated = resolveAncestors(topic, chain);
      if (repeated != null) {
        detach(chain.subList(chain.indexOf(repeated), chain.size()));
        chain.forEach(each -> each.depth = 0);
        resolveAncestors(topic, chain);
      }
      for (int i = chain.size() - 1; i >= 0; i--) {
        place(chain.get(i));
      }
    }
  }

  private @Nullable Topic parentOf(Topic topic) {
    Reference parent = topic.parentReference;
    if (parent == null) {
      return null;
    }
    // Core 1.0 maps name the facet as the parent of a root topic.
    Topic named = map.topics().exactly(parent.key());
    boolean facet = map.facets().exactly(parent.key()) != null;
    return facet && (named == null || named == topic) ? null : map.topics().follow(parent);
  }

  /** Lists a topic and its ancestors that are not placed. Returns the one met twice, if any. */
  private static @Nullable Topic resolveAncestors(Topic from, List<Topic> chain) {
    chain.clear();
    Topic topic = from;
    while (topic != null && topic.depth == 0) {
      topic.depth = IN_PROGRESS;
      chain.add(topic);
      topic = topic.parent;
    }
    return topic != null && topic.depth == IN_PROGRESS ? topic : null;
  }

  /** Makes a root of the topic with the least key, which the order of the file does not change. */
  private void detach(List<Topic> cycle) {
    Topic least = cycle.get(0);
    for (Topic topic : cycle) {
      least = topic.key().compareTo(least.key()) < 0 ? topic : least;
    }
    least.parent = null;
    context.warn(
        "xfml-parent-cycle",
        least.line(),
        Texts.quote(least.name)
            + " is its own ancestor, and is taken as a root: remove its parent.");
  }

  private void place(Topic topic) {
    Topic parent = topic.parent;
    topic.depth = parent == null ? 1 : parent.depth + 1;
    int limit = context.limits().nesting();
    if (topic.depth > limit) {
      throw StopParsing.invalid(
          "too-deep", topic.line(), "Nest topics no more than " + limit + " parents deep.");
    }
    Reference reference = topic.facetReference;
    if (reference == null) {
      topic.facetName = parent == null ? NO_FACET : parent.facetName;
    } else {
      Declaration facet = map.facets().follow(reference);
      topic.facetName = Topic.step(facet == null ? reference.key() : facet.name());
    }
    if (parent != null && !parent.facetName.equals(topic.facetName)) {
      context.warn(
          "xfml-parent-facet",
          topic.line(),
          "Put "
              + Texts.quote(topic.name)
              + " in its parent's facet, "
              + Texts.quote(parent.facetName)
              + ".");
    }
    checkName(topic);
  }

  /** Where topics have ids, a name must still tell a topic from its siblings. */
  private void checkName(Topic topic) {
    if (topic.key().equals(topic.name)) {
      return;
    }
    String parent = topic.parent == null ? "" : topic.parent.name;
    Topic shallowCopy =
        byPlace.putIfAbsent(topic.facetName + '\n' + parent + '\n' + topic.name, topic);
    if (shallowCopy != null
        && shallowCopy.parent == topic.parent
        && !shallowCopy.key().equals(topic.key())) {
      context.warn(
          "xfml-duplicate",
          topic.line(),
          "The <topic> of line "
              + shallowCopy.line()
              + " has the same name and parent: rename one of them.");
    }
  }
}
