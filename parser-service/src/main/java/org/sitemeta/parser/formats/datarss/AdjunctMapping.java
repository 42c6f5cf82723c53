package org.sitemeta.parser.formats.datarss;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** Makes a record of each adjunct. */
final class AdjunctMapping {
  private final ParseContext context;
  private final Consumer<AdjunctDraft> undated;
  private final WorkBudget memory;
  private final Curies curies;
  private final XmlStatements atom = new XmlStatements(ElementNames.NAMES, ElementNames.ATOM);
  private final XmlStatements unknown =
      new XmlStatements(ElementNames.NAMES, ElementNames.NAMESPACE);
  private final Map<String, Integer> linesOfIdentities = new HashMap<>();

  /** The consumer is told of each record that has no time of its own or of its entry. */
  AdjunctMapping(ParseContext context, Consumer<AdjunctDraft> undated) {
    this.context = context;
    this.undated = undated;
    memory = WorkBudget.ofMemory(context);
    curies = new Curies(context, memory);
  }

  void add(AtomEntry entry) {
    for (XmlElement adjunct : entry.adjuncts()) {
      checkNamespace(adjunct);
      if (ElementNames.value(adjunct, "name") == null) {
        missing(adjunct, "a name, such as name=\"com.example.products\"");
      }
      add(adjunct, entry);
    }
  }

  /** Adds an adjunct that has no entry, and so speaks of the document's own URL. */
  void addBare(XmlElement adjunct) {
    if (!adjunct.namespace().isEmpty()) {
      checkNamespace(adjunct);
    }
    boolean named = ElementNames.value(adjunct, "name") != null;
    if (named && adjunct.parent() != null) {
      context.warn(
          "datarss-name-in-container",
          adjunct.line(),
          "In a bare <adjunctcontainer>, give an <adjunct> an id in place of its name.");
    } else if (!named && ElementNames.value(adjunct, "id") == null) {
      missing(adjunct, "an id");
    }
    add(adjunct, new AtomEntry(context.url(), null, null, null, null, List.of(), List.of()));
  }

  private void add(XmlElement adjunct, AtomEntry entry) {
    String name =
        Texts.first(ElementNames.value(adjunct, "name"), ElementNames.value(adjunct, "id"));
    memory.spend(entry.subject().length(), adjunct.line());
    AdjunctDraft draft = new AdjunctDraft(DataRssFormat.NAME, "page", adjunct.line());
    draft.identity(identity(adjunct, entry.subject(), name)).adjunctName(name, version(adjunct));
    draft.subject(ElementNames.isWebUrl(entry.subject()) ? entry.subject() : null);
    draft.language(adjunct.lang()).publishedAt(entry.published());
    String subject = Urls.hasScheme(entry.subject()) ? entry.subject() : draft.node();

    SummaryMapping summary = new SummaryMapping(draft);
    if (!adjunct.hasChildren()) {
      missing(adjunct, "a <meta> or an <item>");
    }
    new StatementMapping(adjunct, draft, summary, curies, unknown, context).addAll(subject);
    summary.finish(entry.title(), entry.summary());
    for (XmlElement other : entry.others()) {
      addFromEntry(draft, subject, other);
    }

    Instant own = context.date(ElementNames.value(adjunct, "updated"), adjunct.line());
    checkForm(adjunct, own);
    Instant updated = own != null ? own : entry.updated();
    if (updated == null) {
      undated.accept(draft);
    }
    context.add(draft.updatedAt(updated));
  }

  private void addFromEntry(AdjunctDraft draft, String subject, XmlElement element) {
    memory.spend(WorkBudget.weight(element), element.line());
    atom.add(draft, subject, element);
    switch (element.isOwn() ? element.name() : "") {
      case "author", "contributor" ->
          draft.contact(
              element.name(),
              element.childText("name"),
              element.childText("email"),
              null,
              resolve(element, element.childText("uri")));
      case "link" ->
          draft.link(
              Texts.first(element.value("rel"), "alternate"),
              resolve(element, element.value("href")),
              element.value("title"));
      case "category" -> draft.facet("category", element.value("term"));
      default -> {}
    }
  }

  private @Nullable String resolve(XmlElement element, @Nullable String reference) {
    return reference == null ? null : curies.url(reference, element);
  }

  private String identity(XmlElement adjunct, String subject, @Nullable String name) {
    String identity = subject + '\n' + (name == null ? "" : name);
    Integer earlier = linesOfIdentities.putIfAbsent(identity, adjunct.line());
    if (earlier != null) {
      context.warn(
          "datarss-duplicate",
          adjunct.line(),
          "The adjunct of line "
              + earlier
              + " has the same page and name: join them, or rename one.");
    }
    return identity;
  }

  private @Nullable String version(XmlElement adjunct) {
    String version = ElementNames.value(adjunct, "version");
    if (version == null) {
      missing(adjunct, "a version, such as version=\"1.0\"");
    } else if (!isNumeric(version)) {
      context.warn(
          "datarss-bad-value",
          adjunct.line(),
          "Write the version in digits, like \"1.0\", not " + Texts.quote(version) + ".");
    }
    return version;
  }

  private static boolean isNumeric(String version) {
    boolean afterDigit = false;
    for (int i = 0; i < version.length(); i++) {
      char c = version.charAt(i);
      if (c == '.' ? !afterDigit : c < '0' || c > '9') {
        return false;
      }
      afterDigit = c != '.';
    }
    return afterDigit;
  }

  private void checkForm(XmlElement adjunct, @Nullable Instant updated) {
    String text = updated == null ? null : ElementNames.value(adjunct, "updated");
    if (text != null
        && (text.contains(" ") || (text.indexOf('-') != 4 && text.indexOf('T') != 8))) {
      context.warn(
          "datarss-bad-value",
          adjunct.line(),
          "Write updated like 2024-03-05T14:30:00Z, not " + Texts.quote(text) + ".");
    }
  }

  private void checkNamespace(XmlElement adjunct) {
    if (!adjunct.namespace().equals(ElementNames.NAMESPACE)) {
      context.warnOnce(
          "datarss-namespace",
          adjunct.line(),
          "Put <adjunct> in the namespace " + ElementNames.NAMESPACE + ".");
    }
  }

  private void missing(XmlElement adjunct, String what) {
    context.warn("datarss-required", adjunct.line(), "Give this <adjunct> " + what + ".");
  }
}
