package org.sitemeta.parser.formats.xfml;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.xfml.TopicMap.Declaration;
import org.sitemeta.parser.formats.xfml.TopicMap.Page;
import org.sitemeta.parser.formats.xfml.TopicMap.Reference;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;

/** Follows a map's references, and makes an adjunct of each topic and page. */
final class TopicMapMapping {
  /** The types that the specification recommends need no declaration. */
  private static final Set<String> USUAL_TYPES =
      Set.of(
          "mailing list archive", "blog", "discussion", "article", "picture", "website", "webpage");

  private final TopicMap map;
  private final ParseContext context;
  private final XmlStatements statements =
      new XmlStatements(TopicMapReader.NAMES, TopicMapReader.VOCABULARY);
  private final WorkBudget memory;
  private final @Nullable String language;

  TopicMapMapping(TopicMap map, ParseContext context) {
    this.map = map;
    this.context = context;
    memory = WorkBudget.ofMemory(context);
    String tag = map.root().value("language");
    language = tag != null ? tag : map.root().lang();
  }

  void addAll() {
    new TopicHierarchy(map, context).arrange();
    Set<String> keysOfMap = new MergeRules(context, memory).keysOfMap(map.root().value("url"));
    for (Topic topic : map.topics().all()) {
      addTopic(topic, keysOfMap);
    }
    for (int i = 0; i < map.pages().size(); i++) {
      addPage(map.pages().get(i));
    }
  }

  private void addTopic(Topic topic, Set<String> keysOfMap) {
    AdjunctDraft draft = topic.draft.identity(identity(topic));
    MergeRules.addPlace(topic, keysOfMap);
    if (topic.parent != null) {
      draft.parentIdentity(identity(topic.parent));
    } else {
      // Neither the map nor a facet has an adjunct, so the topics at the top speak for them.
      Reference reference = topic.facetReference;
      Declaration facet = reference == null ? null : map.facets().find(reference.key());
      addStatements(draft, facet == null ? null : facet.details());
      addStatements(draft, map.root());
    }
    add(draft);
  }

  private void addPage(Page page) {
    AdjunctDraft draft = page.draft();
    Set<Topic> topics = new HashSet<>();
    for (Reference reference : page.topics()) {
      Topic topic = map.topics().follow(reference);
      if (topic != null && topics.add(topic)) {
        memory.spend(8L * topic.depth, reference.line());
        draft.facet(topic.facetName, topic.path());
      }
    }
    Set<String> stated = new HashSet<>();
    for (Reference reference : page.publishers()) {
      Declaration publisher = map.publishers().follow(reference);
      if (publisher == null) {
        draft.contact("publisher", reference.key(), null, null, null);
      } else if (stated.add(publisher.key())) {
        addStatements(draft, publisher.details());
        String url = publisher.url() == null ? null : context.resolve(publisher.url());
        draft.contact("publisher", publisher.name(), null, null, url);
      }
    }
    stated.clear();
    for (Reference reference : page.types()) {
      Declaration type =
          USUAL_TYPES.contains(reference.key().toLowerCase(Locale.ROOT))
              ? map.occurrenceTypes().find(reference.key())
              : map.occurrenceTypes().follow(reference);
      if (type != null && stated.add(type.key())) {
        addStatements(draft, type.details());
      }
    }
    add(draft);
  }

  private void add(AdjunctDraft draft) {
    memory.spend(language == null ? 0 : language.length(), map.root().line());
    context.add(draft.language(language));
  }

  private void addStatements(AdjunctDraft draft, @Nullable XmlElement shared) {
    if (shared != null) {
      memory.spend(WorkBudget.weight(shared), shared.line());
      String node = draft.blankNode();
      String name = shared.parent() == null ? "map" : shared.name();
      draft.resource(draft.node(), TopicMapReader.VOCABULARY + name, node);
      statements.addContent(draft, node, shared);
    }
  }

  private static String identity(Topic topic) {
    return "topic\n" + topic.key();
  }
}
