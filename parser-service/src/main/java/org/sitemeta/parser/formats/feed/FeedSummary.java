package org.sitemeta.parser.formats.feed;

import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.formats.feed.RankedValue.Rank;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.NameAndEmail;
import org.sitemeta.parser.text.PlainText;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.DateForm;

/** The summary of a channel or an item, while its parts are read. */
public final class FeedSummary {
  /** Many feeds put the whole article there, which is no fault of theirs. */
  private static final int DESCRIPTION_LENGTH = 32_000;

  public final RankedValue<String> title = new RankedValue<>();

  /** Its offers, like those of {@link #content}, must be normalized. */
  public final RankedValue<String> description = new RankedValue<>();

  public final RankedValue<String> subject = new RankedValue<>();
  public final RankedValue<String> id = new RankedValue<>();
  public final RankedValue<String> language = new RankedValue<>();
  public final RankedValue<Instant> published = new RankedValue<>();
  public final RankedValue<Instant> updated = new RankedValue<>();

  private final AdjunctDraft draft;
  private final ParseContext context;
  private @Nullable Supplier<@Nullable String> content;

  public FeedSummary(AdjunctDraft draft, ParseContext context) {
    this.draft = draft;
    this.context = context;
  }

  /** Returns the draft of a document's one channel, which keeps its ID whatever is edited. */
  public static AdjunctDraft channel(String format, int line) {
    return new AdjunctDraft(format, "channel", line).identity("channel");
  }

  public AdjunctDraft draft() {
    return draft;
  }

  /** Offers the body, which is turned into text only if there is no description. */
  public void content(Supplier<@Nullable String> text) {
    content = content == null ? text : content;
  }

  public void date(RankedValue<Instant> field, Rank rank, XmlElement element) {
    date(field, rank, element, DateForm.ISO_8601);
  }

  public void date(RankedValue<Instant> field, Rank rank, XmlElement element, DateForm expected) {
    field.offer(rank, () -> context.date(element.text(), expected, element.line()));
  }

  /** Adds a link, and returns its absolute URL; null if the reference is blank. */
  public @Nullable String link(
      String rel, @Nullable String reference, XmlElement place, @Nullable String text) {
    if (reference == null || reference.isBlank()) {
      return null;
    }
    String url = Urls.resolve(place.base(context.finalUrl()), reference);
    draft.link(rel, url, text);
    return url;
  }

  /** Takes the link that the subject is, which also identifies an item that has no ID. */
  public void mainLink(
      Rank rank, @Nullable String reference, XmlElement place, @Nullable String text) {
    String url = link("alternate", reference, place, text);
    subject.offer(rank, () -> url);
    id.offer(Rank.SUBSTITUTE, () -> Texts.normalizeSpace(reference));
  }

  /** Adds a contact that is written as a name, an address, or both. */
  public void person(String role, String text) {
    NameAndEmail person = NameAndEmail.of(PlainText.ofTextOrHtml(text));
    draft.contact(role, person.name(), person.email(), null, null);
  }

  /** Puts what was chosen into the draft. */
  public AdjunctDraft fillDraft() {
    String text =
        description.value() == null && content != null ? content.get() : description.value();
    return draft
        .subject(subject.value())
        .title(title.value())
        .normalizedDescription(
            text == null ? null : Truncation.abbreviate(text, DESCRIPTION_LENGTH))
        .language(language.value())
        .publishedAt(published.value())
        .updatedAt(updated.value());
  }

  /** As {@link #fillDraft}, for an item of the channel. */
  public AdjunctDraft fillItemDraft(@Nullable AdjunctDraft channel) {
    String identity = context.input().fetch().identifyByLinks() ? subject.value() : id.value();
    return fillDraft()
        .identity(identity == null ? null : "item " + identity)
        .parent(channel)
        .inheritsLanguage();
  }
}
