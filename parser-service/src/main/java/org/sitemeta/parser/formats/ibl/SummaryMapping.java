package org.sitemeta.parser.formats.ibl;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.input.xml.WorkBudget;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.Dates;

/** Fills the summary fields that channels and items have in common. */
final class SummaryMapping {
  private final ValueDecoder values;
  private final WorkBudget memory;
  private final ParseContext context;

  SummaryMapping(ValueDecoder values, WorkBudget memory, ParseContext context) {
    this.values = values;
    this.memory = memory;
    this.context = context;
  }

  void fill(AdjunctDraft draft, IblElement holder) {
    draft.title(values.plain(holder, "title")).language(holder.lang());
    addDates(draft, holder);
    List<IblElement> children = holder.children();
    for (int i = 0; i < children.size(); i++) {
      add(draft, children.get(i));
    }
  }

  void add(AdjunctDraft draft, IblElement part) {
    if (MultipartAlternatives.isHolder(part)) {
      MultipartAlternatives.of(part).forEach(alternative -> add(draft, alternative));
      return;
    }
    switch (part.name) {
      case "category" -> draft.facet("category", values.plain(part));
      case "role" -> addContact(draft, part);
      case "link" -> addLink(draft, part);
      case "media" -> draft.link("media", href(part), values.plain(part, "description"));
      case "textinput" -> draft.link("textinput", href(part), values.plain(part, "label"));
      default -> {}
    }
  }

  /** Returns the URL of the first link with a relation. */
  @Nullable String link(IblElement holder, String rel) {
    for (IblElement link : MultipartAlternatives.named(holder, "link")) {
      String href = rel.equalsIgnoreCase(link.value("rel")) ? href(link) : null;
      if (href != null) {
        return href;
      }
    }
    return null;
  }

  @Nullable String permalink(IblElement item) {
    for (IblElement guid : MultipartAlternatives.named(item, "guid")) {
      if ("true".equalsIgnoreCase(guid.value("isPermaLink"))) {
        return resolve(guid, values.plain(guid));
      }
    }
    return null;
  }

  /** Reads a Unix time of any length, or a date. */
  static @Nullable Instant time(String text) {
    Instant date = Dates.parse(text);
    Integer seconds = date == null ? Texts.number(text) : null;
    return seconds == null ? date : Instant.ofEpochSecond(seconds);
  }

  private void addDates(AdjunctDraft draft, IblElement holder) {
    Instant created = null;
    Instant published = null;
    Instant modified = null;
    for (IblElement date : MultipartAlternatives.named(holder, "date")) {
      String text = values.plain(date);
      Instant time = text == null ? null : time(text);
      if (time == null) {
        context.warn(
            "bad-date",
            date.line,
            Texts.quote(text == null ? "" : text)
                + " is no date: write it like 2024-03-05T14:30:00Z.");
      }
      String rel = date.value("rel");
      switch (rel == null ? "" : rel.toLowerCase(Locale.ROOT)) {
        case "created" -> created = created != null ? created : time;
        case "published" -> published = published != null ? published : time;
        case "modified" -> modified = modified != null ? modified : time;
        default -> {}
      }
    }
    draft.publishedAt(published != null ? published : created);
    draft.updatedAt(modified != null ? modified : created);
  }

  private void addContact(AdjunctDraft draft, IblElement role) {
    String rel = RoleResolver.relOf(role);
    IblElement definition = RoleResolver.definitionOf(role);
    if (rel == null || definition == null) {
      return;
    }
    memory.spend(definition.weight(), role.line);
    List<IblElement> specs = MultipartAlternatives.named(definition, "rolespec");
    String name = spec(specs, "name");
    draft.contact(
        rel,
        name != null ? name : spec(specs, "nick"),
        spec(specs, "email"),
        spec(specs, "tel"),
        resolve(definition, spec(specs, "website")));
  }

  private @Nullable String spec(List<IblElement> specs, String wanted) {
    for (int i = 0; i < specs.size(); i++) {
      String rel = specs.get(i).value("rel");
      if (wanted.equalsIgnoreCase(rel == null ? "name" : rel)) {
        return values.plain(specs.get(i));
      }
    }
    return null;
  }

  private void addLink(AdjunctDraft draft, IblElement link) {
    String href = href(link);
    if (href == null) {
      return;
    }
    String written = link.value("rel");
    String rel = written == null ? null : written.toLowerCase(Locale.ROOT);
    rel = "alternate".equals(rel) ? "alternative" : rel;
    String text = values.plain(link);
    draft.link(rel, href, text != null ? text : link.value("title"));
    // The other relations stand for another party, or lead to what this file has already given.
    if ("alternative".equals(rel) || "full".equals(rel) || "home".equals(rel)) {
      context.discover(context.linkTypes().of(link.value("type"), href), href);
    }
  }

  private @Nullable String href(IblElement part) {
    return resolve(part, part.value("href"));
  }

  private @Nullable String resolve(IblElement scope, @Nullable String reference) {
    if (reference == null) {
      return null;
    }
    String url =
        Urls.hasScheme(reference)
            ? reference
            : Urls.resolve(scope.base(context.finalUrl()), reference);
    memory.spend(url.length(), scope.line);
    return url;
  }
}
