package org.sitemeta.parser.html.plain;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Mojibake;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.common.content.PageTerms.Field;
import org.sitemeta.common.content.PageTerms.Method;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.placeholders.Placeholders;
import org.sitemeta.schemas.Place;

/**
 * Makes a page's one adjunct of the format {@code html}. Its statements say how each value was
 * read.
 */
public final class PlainPageAdjunct {
  private static final int MAX_TEXT = 1000;
  private static final int MAX_FEEDS = 10;
  private static final Pattern FEED_TYPE =
      Pattern.compile("application/(?:(?:rss|atom)\\+xml|feed\\+json)");

  private final PlainPage page;
  private final AdjunctDraft draft = new AdjunctDraft(PageTerms.FORMAT, "page", 0).identity("page");

  private PlainPageAdjunct(PlainPage page) {
    this.page = page;
  }

  public static AdjunctDraft of(PageLayout layout, Page page, ParseContext context, String role) {
    return new PlainPageAdjunct(new PlainPage(layout, page, context.domain())).build(context, role);
  }

  private AdjunctDraft build(ParseContext context, String role) {
    draft.subject(page.url());
    PlaceFinder addresses = new PlaceFinder(page, role);
    PhoneFinder numbers = new PhoneFinder(page, addresses.countries());
    List<Found> phones = numbers.phones();
    List<Found> emails = EmailFinder.find(page);
    List<Found> socials = SocialFinder.find(page);
    List<PlaceFinder.ShownPlace> places = addresses.withDetails(numbers.mentions(), context.utf8());
    String state =
        PageStates.state(
            page, Stream.of(phones, emails, socials, places).anyMatch(found -> !found.isEmpty()));
    say(Field.STATE, Method.TEXT, state);
    if (PageTerms.PARKED.equals(state)) {
      return draft;
    }
    addTexts();
    addImagesAndFeeds();
    for (Found phone : phones) {
      say(Field.PHONE, phone.method(), phone.value());
      draft.contact("contact", null, null, phone.value(), null);
    }
    for (Found fax : numbers.faxes()) {
      say(Field.FAX, fax.method(), fax.value());
      draft.contact("fax", null, null, fax.value(), null);
    }
    for (Found email : emails) {
      say(Field.EMAIL, email.method(), email.value());
      draft.contact("contact", null, email.value(), null, null);
    }
    socials.forEach(account -> link(Field.SOCIAL, "sameAs", account.value()));
    for (int i = 0; i < places.size(); i++) {
      addPlace(PageTerms.placeNode(i), places.get(i));
    }
    return draft;
  }

  private void addTexts() {
    String title = text(page.title());
    String description = text(page.layout.meta("description"));
    draft.title(title).description(description).language(page.language);
    say(Field.TITLE, Method.META, title);
    say(Field.DESCRIPTION, Method.META, description);
    say(Field.SITE_NAME, Method.META, text(page.layout.meta("og:site_name")));
    say(
        Field.APPLICATION_NAME,
        Method.META,
        Texts.first(
            text(page.layout.meta("application-name")),
            text(page.layout.meta("apple-mobile-web-app-title"))));
    say(Field.COPYRIGHT_HOLDER, Method.TEXT, CopyrightFinder.holder(page));
    say(Field.DOMAIN_NAME, Method.TEXT, NameFinder.spellingOfDomain(page));
    say(Field.LEGAL_NAME, Method.TEXT, LegalNotice.legalName(page));
    say(Field.VAT_NUMBER, Method.TEXT, LegalNotice.vatNumber(page));
  }

  private void addImagesAndFeeds() {
    LogoFinder images = new LogoFinder(page);
    say(Field.LOGO_TEXT, Method.TEXT, text(Objects.requireNonNullElse(images.text(), "")));
    link(Field.LOGO, "logo", images.logo());
    link(Field.ICON, "icon", images.icon());
    page.layout.headLinks().stream()
        .filter(
            link ->
                FEED_TYPE.matcher(link.lowerCase("type")).matches()
                    && !(link.lowerCase("href") + link.lowerCase("title")).contains("comments"))
        .map(link -> page.webUrl(link.attribute("href")))
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .limit(MAX_FEEDS)
        .forEach(url -> link(Field.FEED, "alternate", url));
  }

  private void addPlace(String node, PlaceFinder.ShownPlace shown) {
    Place place = shown.place;
    draft.place(place);
    if (place.getCountry() != null) {
      draft.facet(
          "location",
          List.of(place.getCountry(), Objects.requireNonNullElse(place.getPostalCode(), "")));
    }
    if (place.getAddress() != null) {
      String address =
          Stream.of(
                  place.getAddress(), place.getLocality(), place.getRegion(), place.getPostalCode())
              .filter(Objects::nonNull)
              .collect(Collectors.joining(", "));
      draft.literal(node, PageTerms.predicate(Field.ADDRESS, Method.TEXT), address);
    }
    if (shown.heading != null) {
      addHeading(node, Method.TEXT, shown.heading);
      addHeading(node, Method.META, page.title());
    }
    if (shown.phone != null) {
      draft.literal(
          node, PageTerms.predicate(Field.PHONE, shown.phone.method()), shown.phone.value());
    }
    if (!place.getHours().isEmpty()) {
      String hours =
          place.getHours().stream()
              .map(span -> span.getDay() + " " + span.getOpens() + "-" + span.getCloses())
              .collect(Collectors.joining(", "));
      draft.literal(node, PageTerms.predicate(Field.HOURS, Method.TEXT), hours);
    }
    if (place.getLatitude() != null) {
      draft.literal(
          node,
          PageTerms.predicate(Field.POSITION, shown.positionMethod),
          place.getLatitude() + "," + place.getLongitude());
    }
  }

  private void addHeading(String node, Method method, String written) {
    String heading = text(written);
    if (heading != null) {
      draft.literal(node, PageTerms.predicate(Field.HEADING, method), Texts.storable(heading));
    }
  }

  private void link(Field field, String rel, @Nullable String url) {
    if (url != null) {
      draft
          .link(rel, url, null)
          .resource(draft.node(), PageTerms.predicate(field, Method.LINK), url);
    }
  }

  private void say(Field field, Method method, @Nullable String value) {
    if (value != null) {
      draft.literal(draft.node(), PageTerms.predicate(field, method), Texts.storable(value));
    }
  }

  /** Returns the text without entities that were escaped twice; null for a placeholder. */
  private static @Nullable String text(String written) {
    String text =
        Texts.normalizeSpace(
            Mojibake.repair(TagScanner.decode(Truncation.abbreviate(written, MAX_TEXT))));
    return text == null || Placeholders.isPlaceholderProse(text) ? null : text;
  }
}
