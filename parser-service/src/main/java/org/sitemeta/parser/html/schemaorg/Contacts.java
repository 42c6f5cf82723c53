package org.sitemeta.parser.html.schemaorg;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.record.AdjunctDraft;

/** Whom to turn to about an entity: itself, its contact points, and the people it names. */
final class Contacts {
  private static final String CONTACT = "contact";
  private static final String FAX = "fax";
  private static final List<String> ROLES =
      List.of("author", "creator", "editor", "publisher", "founder", "organizer", "agent");
  private static final Pattern FAX_TYPE = Pattern.compile("(?:tele)?fax(?: number| line)?");

  private final AdjunctDraft draft;
  private final Page page;

  private Contacts(AdjunctDraft draft, Page page) {
    this.draft = draft;
    this.page = page;
  }

  static void addTo(AdjunctDraft draft, Entity entity, Page page) {
    Contacts contacts = new Contacts(draft, page);
    contacts.addOwn(entity);
    // A PostalAddress is a ContactPoint, and sites put their number in it.
    PropertyValues.entities(entity, "address").forEach(contacts::addOwn);
    points(entity).forEach(contacts::addPoint);
    for (String role : ROLES) {
      PropertyValues.values(entity, role).forEach(party -> contacts.addNamed(party, role));
    }
  }

  /** Whether the entity, its address or one of its contact points has a phone number. */
  static boolean hasPhone(Entity entity, Page page) {
    return Stream.of(List.of(entity), PropertyValues.entities(entity, "address"), points(entity))
        .flatMap(List::stream)
        .anyMatch(party -> !ContactDetails.of(party, page).phones().isEmpty());
  }

  private static List<Entity> points(Entity entity) {
    return PropertyValues.entities(entity, "contactpoint", "contactpoints");
  }

  private void addOwn(Entity entity) {
    ContactDetails details = ContactDetails.of(entity, page);
    addPairs(details, CONTACT, null, null);
    addFaxes(details.faxes());
  }

  private void addPoint(Entity point) {
    String type = PropertyValues.first(point, "contacttype");
    ContactDetails details = ContactDetails.of(point, page);
    if (type != null && FAX_TYPE.matcher(type.toLowerCase(Locale.ROOT)).matches()) {
      addFaxes(details.phones());
    } else {
      addParty(point, details, type == null ? CONTACT : type);
    }
    addFaxes(details.faxes());
  }

  private void addNamed(Value value, String role) {
    if (value instanceof Entity party && !party.isEmpty()) {
      addParty(party, ContactDetails.of(party, page), role);
      return;
    }
    String text = PropertyValues.of(value, page);
    if (text != null) {
      boolean link = Vocabulary.isWeb(text);
      draft.contact(role, link ? null : text, null, null, link ? Links.checked(text, page) : null);
    }
  }

  private void addParty(Entity party, ContactDetails details, String role) {
    String name = PropertyValues.of(party, page);
    String url = Links.url(party, page);
    if (!addPairs(details, role, name, url)) {
      draft.contact(role, name, null, null, url);
    }
  }

  /** Adds a contact for each address or number, the first of each together. False if none. */
  private boolean addPairs(
      ContactDetails details, String role, @Nullable String name, @Nullable String url) {
    int count = Math.max(details.emails().size(), details.phones().size());
    for (int i = 0; i < count; i++) {
      draft.contact(role, name, at(details.emails(), i), at(details.phones(), i), url);
    }
    return count > 0;
  }

  private void addFaxes(List<String> numbers) {
    numbers.forEach(number -> draft.contact(FAX, null, null, number, null));
  }

  private static @Nullable String at(List<String> texts, int index) {
    return index < texts.size() ? texts.get(index) : null;
  }
}
