package org.sitemeta.parser.formats.xfml;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.xfml.TopicMap.Page;
import org.sitemeta.parser.formats.xfml.TopicMap.Reference;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.DateForm;

/** Reads a page with its occurrences. */
final class PageReader {
  private static final String TYPE = TopicMapReader.VOCABULARY + "occurrencetype";
  private static final String DEFAULT_TYPE = "webpage";

  private final ParseContext context;
  private final FieldReader fields;
  private final XmlStatements statements;
  private final Map<String, Integer> linesOfUrls = new HashMap<>();

  PageReader(ParseContext context, XmlStatements statements) {
    this.context = context;
    this.statements = statements;
    fields = new FieldReader(context);
  }

  /** Adds the page to the list, unless it has no URL. */
  void read(XmlElement element, List<Page> pages) {
    boolean core = element.value("url") != null;
    String written = core ? element.value("url") : fields.text(element, "url");
    if (written == null) {
      fields.dropped(element, "a URL");
      return;
    }
    String url = context.resolve(written);
    Integer earlier = linesOfUrls.putIfAbsent(url, element.line());
    if (earlier != null) {
      context.warn(
          "xfml-duplicate",
          element.line(),
          "The <page> of line " + earlier + " has the same URL: join the two.");
    }
    String name = fields.text(element, "name");
    String title = fields.text(element, "title");
    if (name == null && title == null && !core) {
      fields.missing(element, "a <name>");
    }
    fields.one(element, "ordername");
    fields.checkNoText(element);
    AdjunctDraft draft = new AdjunctDraft(XfmlFormat.NAME, "page", element.line());
    draft.identity("page\n" + url).subject(url).title(name != null ? name : title);
    draft.normalizedDescription(fields.text(element, "description"));
    draft.publishedAt(date(fields.one(element, "publishdate")));
    Page page =
        new Page(
            draft, fields.references(element, "publisher"), new ArrayList<>(2), new ArrayList<>(0));
    statements.addAttributes(draft, draft.node(), element);
    for (XmlElement child = element.firstChild(); child != null; child = child.nextSibling()) {
      if (child.is("occurrence")) {
        occurrence(child, page, core);
      } else {
        statements.add(draft, draft.node(), child);
      }
    }
    pages.add(page);
  }

  private void occurrence(XmlElement element, Page page, boolean core) {
    Reference topic = fields.reference(element, "topic", "topicid");
    if (topic == null) {
      fields.dropped(element, core ? "a topicid attribute" : "a <topic>");
      return;
    }
    fields.checkNoText(element);
    page.topics().add(topic);
    AdjunctDraft draft = page.draft();
    String node = draft.blankNode();
    draft.resource(draft.node(), statements.predicate(element), node);
    statements.addContent(draft, node, element);
    Reference type = fields.reference(element, "occurrencetype");
    if (type != null) {
      page.types().add(type);
    } else {
      draft.literal(node, TYPE, DEFAULT_TYPE);
      if (element.value("topicid") == null) {
        fields.missing(element, "an <occurrencetype>; without one it is \"webpage\"");
      }
    }
    String strength = element.value("strength");
    Integer number = Texts.number(strength);
    if (strength != null && (number == null || number < 1)) {
      context.warn(
          "xfml-bad-value",
          element.line(),
          "Write the strength as a whole number from 1, not " + Texts.quote(strength) + ".");
    }
  }

  private @Nullable Instant date(@Nullable XmlElement element) {
    String text = element == null ? null : Texts.normalizeSpace(element.text());
    if (element == null || text == null) {
      return null;
    }
    Instant date = context.date(text, DateForm.ISO_DAY, element.line());
    if (date != null && !(text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-')) {
      context.warn(
          "xfml-bad-value",
          element.line(),
          "Write the publishdate as YYYY-MM-DD, not " + Texts.quote(text) + ".");
    }
    return date;
  }
}
