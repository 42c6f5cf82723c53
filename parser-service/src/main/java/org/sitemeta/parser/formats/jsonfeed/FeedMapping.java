package org.sitemeta.parser.formats.jsonfeed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.formats.feed.FeedSummary;
import org.sitemeta.parser.formats.feed.RankedValue.Rank;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.PlainText;
import org.sitemeta.parser.text.Texts;

/** Maps a JSON Feed to its channel and items. */
final class FeedMapping {
  private final ParseContext context;
  private final JsonValue head;
  private final AdjunctDraft channel;

  private FeedMapping(ParseContext context, JsonValue head) {
    this.context = context;
    this.head = head;
    channel = FeedSummary.channel(JsonFeedFormat.NAME, head.line());
  }

  static void read(ParseContext context) {
    JsonFeedReader json = new JsonFeedReader(context);
    JsonValue head = json.head();
    String version = head.text("version");
    if (version == null || !version.contains("jsonfeed.org")) {
      context.format(null);
      throw StopParsing.absent("unknown-format", "The JSON has no version that names JSON Feed.");
    }
    if (!json.hasItems()) {
      throw StopParsing.invalid("missing-items", head.line(), "Give the feed an array \"items\".");
    }
    context.useDeclaredUrl(head.text("home_page_url"));
    context.useDeclaredUrl(head.text("feed_url"));
    FeedMapping feed = new FeedMapping(context, head);
    feed.addChannel();
    json.items(feed::addItem);
  }

  private void addChannel() {
    require(head, "title");
    channel
        .title(PlainText.ofText(head.text("title")))
        .description(PlainText.ofText(head.text("description")))
        .language(head.text("language"))
        .subject(url(head, "home_page_url"))
        .link("alternate", url(head, "home_page_url"), null)
        .link("self", url(head, "feed_url"), null)
        .link("next", url(head, "next_url"), null);
    for (JsonValue hub : head.get("hubs").list()) {
      channel.link("hub", url(hub, "url"), null);
    }
    addAuthors(authors(head), channel);
    if ("true".equals(head.text("expired"))) {
      context.hints().interval(Duration.ofDays(365));
    }
    addStatements(channel, channel.node(), head);
    context.add(channel);
  }

  private void addItem(JsonValue item) {
    if (item.members().isEmpty()) {
      context.error("empty-item", item.line(), "Make the item an object with an id, or remove it.");
      return;
    }
    require(item, "id");
    if (context.input().fetch().identifyByLinks()) {
      // Kept as a statement, an ID that is new at each fetch would be a change at each fetch.
      item.members().remove("id");
    }
    if (item.get("content_html").text() == null && item.get("content_text").text() == null) {
      context.warn("missing-field", item.line(), "Give the item content_html or content_text.");
    }
    AdjunctDraft draft = new AdjunctDraft(JsonFeedFormat.NAME, "item", item.line());
    summarize(item, new FeedSummary(draft, context)).fillItemDraft(channel);
    draft
        .link("alternate", url(item, "url"), null)
        .link("related", url(item, "external_url"), null);
    for (JsonValue attachment : item.get("attachments").list()) {
      require(attachment, "url");
      draft.link("enclosure", url(attachment, "url"), attachment.text("title"));
    }
    item.get("tags").list().forEach(tag -> draft.facet("category", tag.text()));
    addAuthors(authors(authors(item).isEmpty() ? head : item), draft);
    addStatements(draft, draft.node(), item);
    context.add(draft);
  }

  private FeedSummary summarize(JsonValue item, FeedSummary summary) {
    String id = Texts.normalizeSpace(item.text("id"));
    summary.id.offer(Rank.OWN, () -> Texts.first(id, item.text("url")));
    summary.subject.offer(Rank.OWN, () -> url(item, "url"));
    summary.subject.offer(Rank.SUBSTITUTE, () -> id != null && WebUrl.find(id) != null ? id : null);
    summary.title.offer(Rank.OWN, () -> PlainText.ofText(item.text("title")));
    summary.description.offer(Rank.OWN, () -> PlainText.ofText(item.text("summary")));
    summary.description.offer(Rank.SUBSTITUTE, () -> PlainText.ofText(item.text("content_text")));
    summary.content(() -> PlainText.ofHtml(item.text("content_html")));
    summary.language.offer(Rank.OWN, () -> item.text("language"));
    summary.published.offer(Rank.OWN, () -> date(item.get("date_published")));
    summary.updated.offer(Rank.OWN, () -> date(item.get("date_modified")));
    return summary;
  }

  private static List<JsonValue> authors(JsonValue holder) {
    List<JsonValue> authors = holder.get("authors").list();
    return authors.isEmpty() ? holder.get("author").list() : authors;
  }

  private void addAuthors(List<JsonValue> authors, AdjunctDraft draft) {
    for (JsonValue author : authors.subList(0, Math.min(authors.size(), 100))) {
      String url = url(author, "url");
      boolean mail = url != null && url.startsWith("mailto:");
      String name = Texts.first(author.text("name"), author.text());
      draft.contact("author", name, mail ? url : null, null, mail ? null : url);
    }
  }

  private void require(JsonValue object, String name) {
    if (object.text(name) == null) {
      context.warn("missing-field", object.line(), "Give the object its \"" + name + "\".");
    }
  }

  private @Nullable Instant date(JsonValue value) {
    return context.date(value.text(), value.line());
  }

  private @Nullable String url(JsonValue object, String name) {
    String reference = object.text(name);
    return reference == null ? null : context.resolve(reference);
  }

  private static void addStatements(AdjunctDraft draft, String subject, JsonValue object) {
    object
        .members()
        .forEach(
            (name, value) ->
                addStatements(
                    draft,
                    subject,
                    "urn:sitemeta:json-feed:" + URLEncoder.encode(name, UTF_8),
                    value));
  }

  private static void addStatements(
      AdjunctDraft draft, String subject, String predicate, JsonValue value) {
    if (value.text() != null) {
      draft.literal(subject, predicate, value.text(), value.datatype(), null);
    } else if (!value.members().isEmpty()) {
      String node = draft.blankNode();
      draft.resource(subject, predicate, node);
      addStatements(draft, node, value);
    } else {
      value.elements().forEach(element -> addStatements(draft, subject, predicate, element));
    }
  }
}
