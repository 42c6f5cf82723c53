package org.sitemeta.parser.formats.xfml;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.LinkType;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/**
 * Writes the statements by which the index merges topics across maps. A topic has keys, and a rule
 * names one: the map's source key, {@code #}, and the topic's name or id in lower case.
 */
final class MergeRules {
  private static final String VOCABULARY = "urn:sitemeta:xfml:";
  private static final String FACET = VOCABULARY + "facet";
  private static final String PATH = VOCABULARY + "path";
  private static final String KEY = VOCABULARY + "key";
  private static final String MERGE_KEY = VOCABULARY + "mergeKey";

  private static final int MAX_CACHED = 4096;

  private final ParseContext context;
  private final WorkBudget memory;
  private final Map<String, String> sourceKeys = new HashMap<>();

  MergeRules(ParseContext context, WorkBudget memory) {
    this.memory = memory;
    this.context = context;
  }

  /** Returns the source keys of this map. What it claims counts only under its own domain. */
  Set<String> keysOfMap(@Nullable String claimedUrl) {
    Set<String> keys = new TreeSet<>();
    for (String address : new String[] {context.url(), context.finalUrl()}) {
      WebUrl url = WebUrl.find(address);
      if (url != null) {
        keys.add(url.sourceKey());
      }
    }
    WebUrl claimed = claimedUrl == null ? null : WebUrl.find(claimedUrl);
    if (claimed != null && isOurs(claimed)) {
      keys.add(claimed.sourceKey());
    }
    return keys;
  }

  /** States where a placed topic is, and how rules may name it. */
  static void addPlace(Topic topic, Set<String> keysOfMap) {
    AdjunctDraft draft = topic.draft;
    draft.literal(draft.node(), FACET, topic.facetName);
    draft.literal(draft.node(), PATH, String.join("\t", topic.path()));
    for (String map : keysOfMap) {
      String byName = key(map, topic.name);
      String byId = key(map, topic.key());
      draft.literal(draft.node(), KEY, byName);
      if (!byId.equals(byName)) {
        draft.literal(draft.node(), KEY, byId);
      }
    }
  }

  /** States a topic's own rules, and has the maps that they name harvested. */
  void addRules(AdjunctDraft draft, XmlElement topic) {
    for (XmlElement child = topic.firstChild(); child != null; child = child.nextSibling()) {
      if (child.is("merge") || child.is("connect")) {
        addRule(draft, child);
      } else if (child.is("psi")) {
        addIndicator(draft, child);
      }
    }
  }

  private void addRule(AdjunctDraft draft, XmlElement element) {
    String rule = element.text().strip();
    int hash = rule.indexOf('#');
    String name =
        hash < 0 ? null : Texts.normalizeSpace(Urls.percentDecode(rule.substring(hash + 1)));
    String map = name == null ? null : follow(rule.substring(0, hash));
    if (name == null || map == null) {
      context.warn(
          "xfml-bad-merge",
          element.line(),
          "Write a map's http or https URL, then # and its topic, not " + Texts.quote(rule) + ".");
      return;
    }
    memory.spend(2L * (WorkBudget.NODE + map.length()), element.line());
    draft.link("merge", context.resolve(rule), name);
    draft.literal(draft.node(), MERGE_KEY, key(map, name));
  }

  /** Topics that have one published subject indicator are one topic. */
  private void addIndicator(AdjunctDraft draft, XmlElement element) {
    String text = Texts.normalizeSpace(element.text());
    if (text != null) {
      String url = context.resolve(text);
      memory.spend(3L * (WorkBudget.NODE + url.length()), element.line());
      draft.link("psi", url, null);
      draft.literal(draft.node(), KEY, "psi:" + url);
      draft.literal(draft.node(), MERGE_KEY, "psi:" + url);
    }
  }

  /** Returns the source key of a map, or null if the reference is no http or https URL. */
  private @Nullable String follow(String reference) {
    String known = sourceKeys.get(reference);
    WebUrl url = known != null ? null : WebUrl.find(context.resolve(reference));
    if (url == null) {
      return known;
    }
    if (isOurs(url)) {
      context.discover(LinkType.readBy(XfmlFormat.NAME), url.toString());
    } else {
      context.discoverExternal(LinkType.readBy(XfmlFormat.NAME), url.toString());
    }
    String key = url.sourceKey();
    if (sourceKeys.size() < MAX_CACHED) {
      sourceKeys.put(reference, key);
    }
    return key;
  }

  private boolean isOurs(WebUrl url) {
    return context.domain().equals(Domains.find(url.host()));
  }

  private static String key(String map, String topic) {
    return map + '#' + Topic.step(topic).toLowerCase(Locale.ROOT);
  }
}
