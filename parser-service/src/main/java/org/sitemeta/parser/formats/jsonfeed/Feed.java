package org.sitemeta.parser.formats.jsonfeed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.formats.feed.Choice.Rank;
import org.sitemeta.parser.formats.feed.Summary;
import org.sitemeta.parser.input.text.PlainText;
import org.sitemeta.parser.input.text.Texts;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;

/** Maps a JSON Feed to its channel and items. */
final class Feed {
  private final ParseContext reading;
  private final Json head;
  private final AdjunctDraft channel;

  private Feed(ParseContext reading, Json head) {
    this.reading = reading;
    this.head = head;
    channel = Summary.channel(JsonFeedFormat.NAME, head.line());
  }

  static void read(ParseContext reading) {
    JsonStream json = new JsonStream(reading);
    Json head = json.head();
    String version = head.text("version");
    if (version == null || !version.contains("jsonfeed.org")) {
      reading.format(null);
      throw StopParsing.absent("unknown-format", "The JSON has no version that names JSON Feed.");
    }
    if (!json.hasItems()) {
      throw StopParsing.invalid("missing-items", head.line(), "Give the feed an array \"items\".");
    }
    reading.useDeclaredUrl(head.text("home_page_url"));
    reading.useDeclaredUrl(head.text("feed_url"));
    Feed feed = new Feed(reading, head);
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
    for (Json hub : head.get("hubs").list()) {
      channel.link("hub", url(hub, "url"), null);
    }
    addAuthors(authors(head), channel);
    if ("true".equals(head.text("expired"))) {
      reading.hints().interval(Duration.ofDays(365));
    }
    state(channel, channel.node(), head);
    reading.add(channel);
  }

  private void addItem(Json item) {
    if (item.members().isEmpty()) {
      reading.error("empty-item", item.line(), "Make the item an object with an id, or remove it.");
      return;
    }
    require(item, "id");
    if (item.get("content_html").text() == null && item.get("content_text").text() == null) {
      reading.warn("missing-field", item.line(), "Give the item content_html or content_text.");
    }
    AdjunctDraft draft = new AdjunctDraft(JsonFeedFormat.NAME, "item", item.line());
    summarize(item, new Summary(draft, reading)).settleIn(channel);
    draft
        .link("alternate", url(item, "url"), null)
        .link("related", url(item, "external_url"), null);
    for (Json attachment : item.get("attachments").list()) {
      require(attachment, "url");
      draft.link("enclosure", url(attachment, "url"), attachment.text("title"));
    }
    item.get("tags").list().forEach(tag -> draft.facet("category", tag.text()));
    addAuthors(authors(authors(item).isEmpty() ? head : item), draft);
    state(draft, draft.node(), item);
    reading.add(draft);
  }

  private Summary summarize(Json item, Summary summary) {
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

  private static List<Json> authors(Json holder) {
    List<Json> authors = holder.get("authors").list();
    return authors.isEmpty() ? holder.get("author").list() : authors;
  }

  private void addAuthors(List<Json> authors, AdjunctDraft draft) {
    for (Json author : authors.subList(0, Math.min(authors.size(), 100))) {
      String url = url(author, "url");
      boolean mail = url != null && url.startsWith("mailto:");
      String name = Texts.first(author.text("name"), author.text());
      draft.contact("author", name, mail ? url : null, null, mail ? null : url);
    }
  }

  private void require(Json object, String name) {
    if (object.text(name) == null) {
      reading.warn("missing-field", object.line(), "Give the object its \"" + name + "\".");
    }
  }

  private @Nullable Instant date(Json value) {
    return reading.date(value.text(), value.line());
  }

  private @Nullable String url(Json object, String name) {
    String reference = object.text(name);
    return reference == null ? null : reading.resolve(reference);
  }

  private static void state(AdjunctDraft draft, String subject, Json object) {
    object
        .members()
        .forEach(
            (name, value) ->
                state(
                    draft,
                    subject,
                    "urn:sitemeta:json-feed:" + URLEncoder.encode(name, UTF_8),
                    value));
  }

  private static void state(AdjunctDraft draft, String subject, String predicate, Json value) {
    if (value.text() != null) {
      draft.literal(subject, predicate, value.text(), value.datatype(), null);
    } else if (!value.members().isEmpty()) {
      String node = draft.blankNode();
      draft.resource(subject, predicate, node);
      state(draft, node, value);
    } else {
      value.elements().forEach(element -> state(draft, subject, predicate, element));
    }
  }
}
