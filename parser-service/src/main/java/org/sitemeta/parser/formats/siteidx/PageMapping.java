package org.sitemeta.parser.formats.siteidx;

import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.DateForm;

/** Makes a page of each {@code Index} field, and of each record that is not about the site. */
final class PageMapping {
  private final ParseContext context;
  private final AdjunctDraft site;
  private final String top;

  PageMapping(ParseContext context, SiteMapping site) {
    this.context = context;
    this.site = site.draft();
    top = site.top();
  }

  void addIndex(Field index) {
    String path = Texts.before(' ', index.value());
    if (path.isEmpty()) {
      context.error("empty-index", index.line(), "Give Index a path and a text, or remove it.");
      return;
    }
    String title = index.value().substring(path.length()).trim();
    if (title.isEmpty()) {
      context.warn("untitled-index", index.line(), "Say after the path what is found there.");
    }
    AdjunctDraft page = page(path, index.line()).title(title);
    index.addStatements(page);
    context.add(page);
  }

  void add(IafaTemplate record) {
    String uri = record.value("uri");
    String title = record.value("title", "name");
    if (uri == null && title == null) {
      context.error("empty-record", record.line(), "Give the record a URI or a Title.");
      return;
    }
    if (uri == null) {
      context.warn("missing-field", record.line(), "Give the record a URI.");
    }
    AdjunctDraft page =
        uri != null ? page(uri, record.line()) : blank(record.line()).identity("title " + title);
    page.title(title).description(record.value("description", "short-description"));
    page.language(record.value("language"));
    Field revised = record.field("last-revision-date");
    page.updatedAt(
        revised == null ? null : context.date(revised.value(), DateForm.RFC_822, revised.line()));
    record.addKeywords(page, context);
    record.all("uri").stream()
        .skip(1)
        .forEach(variant -> page.link("alternate", Urls.resolve(top, variant.value()), null));
    SiteMapping.addContacts(record, page);
    record.fields().forEach(field -> field.addStatements(page));
    context.add(page);
  }

  private AdjunctDraft page(String reference, int line) {
    String url = Urls.resolve(top, reference);
    // The site's scheme and "www." may change without its pages becoming others.
    WebUrl web = WebUrl.find(url);
    int hash = url.indexOf('#');
    String key = web == null ? url : web.sourceKey() + (hash < 0 ? "" : url.substring(hash));
    return blank(line).subject(url).identity("page " + key);
  }

  private AdjunctDraft blank(int line) {
    return new AdjunctDraft(SiteIdxFormat.NAME, "page", line).parent(site);
  }
}
