package org.sitemeta.parser.formats.xfml;

import java.util.ArrayList;
import java.util.Set;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.formats.xfml.TopicMap.Declaration;
import org.sitemeta.parser.formats.xfml.TopicMap.Reference;
import org.sitemeta.parser.input.xml.KnownNames;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlReader;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.LanguageTags;
import org.sitemeta.parser.text.Texts;

/**
 * Reads both syntaxes into one model. Each element shows its own syntax: Core 1.0 has ids and
 * attributes where 0.1 has names and children.
 */
final class TopicMapReader {
  /** XFML has no namespace, so its names become IRIs under the address of its specification. */
  static final String VOCABULARY = "http://xfml.org/spec#";

  static final KnownNames NAMES =
      new KnownNames(
          Set.of(),
          """
          xfml xmfl url version language copyright occurrencetype publisher facet topic page name
          ordername parent merge publishdate occurrence id facetid facet_id parentTopicid connect
          psi description title topicid strength mapInfo
          """);

  private final ParseContext context;
  private final FieldReader fields;
  private final XmlStatements statements = new XmlStatements(NAMES, VOCABULARY);
  private final WorkBudget memory;
  private final MergeRules merges;
  private final PageReader pages;

  TopicMapReader(ParseContext context) {
    this.context = context;
    fields = new FieldReader(context);
    memory = WorkBudget.ofMemory(context);
    merges = new MergeRules(context, memory);
    pages = new PageReader(context, statements);
  }

  TopicMap read(XmlReader xml) {
    XmlElement root = xml.root();
    context.useDeclaredUrl(root.value("url"));
    checkRoot(root);
    TopicMap map =
        new TopicMap(
            root,
            new UniqueNameIndex<>("facet", context),
            new UniqueNameIndex<>("publisher", context),
            new UniqueNameIndex<>("occurrencetype", context),
            new UniqueNameIndex<>("topic", context),
            new ArrayList<>());
    for (XmlElement child = xml.next(root); child != null; child = xml.next(root)) {
      long weight = WorkBudget.weight(xml.complete(child));
      // Statements, references and keys all wait for the end of the map.
      memory.spend((child.is("page") || child.is("topic") ? 2 : 3) * weight, child.line());
      switch (child.isOwn() ? child.name() : "") {
        case "facet" -> declare(child, map.facets());
        case "publisher" -> declare(child, map.publishers());
        case "occurrencetype" -> declare(child, map.occurrenceTypes());
        case "topic" -> topic(child, map.topics());
        case "page" -> pages.read(child, map.pages());
        default -> root.append(child);
      }
      checkCount(map, child.line());
    }
    return map;
  }

  private void checkCount(TopicMap map, int line) {
    int limit = context.limits().adjuncts();
    if (map.topics().all().size() + map.pages().size() > limit) {
      throw StopParsing.invalid(
          "too-many-adjuncts",
          line,
          "The map has more than " + limit + " topics and pages: split it.");
    }
  }

  private void checkRoot(XmlElement root) {
    if (!root.is("xfml")) {
      context.warn("xfml-root", root.line(), "Write <" + root.name() + "> as <xfml>.");
    }
    String version = root.value("version");
    if (version == null) {
      fields.missing(root, "a version, such as version=\"1.0\"");
    } else if (!version.matches("\\d+\\.\\d+")) {
      badValue(root, version, "Write the version like \"1.0\"");
    }
    String url = root.value("url");
    if (url == null && context.input().url() != null) {
      fields.missing(root, "a url attribute with the address at which the map is published");
    } else if (url != null && WebUrl.find(url) == null) {
      badValue(root, url, "Write the map's url as a whole http or https URL");
    }
    String language = root.value("language");
    if (language != null && !LanguageTags.isWellFormed(language)) {
      badValue(root, language, "Write the language as a tag like \"en-us\"");
    }
  }

  private void badValue(XmlElement element, String value, String advice) {
    context.warn("xfml-bad-value", element.line(), advice + ", not " + Texts.quote(value) + ".");
  }

  private void declare(XmlElement element, UniqueNameIndex<Declaration> register) {
    String id = element.value("id");
    String name = fields.text(element, "name");
    if (name != null) {
      fields.checkNoText(element);
    } else if (id != null || !element.hasChildren()) {
      name = Texts.normalizeSpace(element.ownText());
    }
    String key = id != null ? id : name;
    if (key == null) {
      fields.dropped(element, "a <name>");
      return;
    }
    if (name == null) {
      fields.missing(element, "a name as its text");
    } else if (id == null && !element.hasChildren()) {
      fields.missing(
          element, element.is("facet") ? "an id, or its name in <name>" : "its name in <name>");
    }
    fields.one(element, "ordername");
    boolean detailed =
        element.children().size() > element.children("name").size()
            || element.attributes().length > (id == null ? 0 : 1);
    register.add(
        new Declaration(
            key,
            name != null ? name : key,
            fields.text(element, "url"),
            detailed ? element : null,
            element.line()));
  }

  private void topic(XmlElement element, UniqueNameIndex<Topic> topics) {
    String id = element.value("id");
    String name = fields.text(element, "name");
    String key = id != null ? id : name;
    if (key == null) {
      fields.dropped(element, "a <name>");
      return;
    }
    if (name == null) {
      fields.missing(element, "a <name>");
      name = key;
    }
    boolean core =
        id != null || element.value("facetid") != null || element.value("facet_id") != null;
    if (core && id == null) {
      fields.missing(element, "an id attribute");
    }
    Reference facet = fields.reference(element, "facet", "facetid", "facet_id");
    if (facet == null) {
      fields.missing(element, core ? "a facetid attribute" : "a <facet>");
    }
    fields.one(element, "ordername");
    fields.checkNoText(element);
    AdjunctDraft draft = new AdjunctDraft(XfmlFormat.NAME, "topic", element.line());
    draft.title(name).normalizedDescription(fields.text(element, "description"));
    statements.addContent(draft, draft.node(), element);
    merges.addRules(draft, element);
    Reference parent = fields.reference(element, "parent", "parentTopicid");
    topics.add(new Topic(key, name, facet, parent, draft, element.line()));
  }
}
