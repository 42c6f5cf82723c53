package org.sitemeta.parser.html.schemaorg;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.record.AdjunctDraft;

/** Whom to turn to about an entity: itself, its contact points, and the people it names. */
final class Contacts {
  private static final String CONTACT = "contact";
  private static final List<String> ROLES =
      List.of("author", "creator", "editor", "publisher", "founder", "organizer", "agent");

  private Contacts() {}

  static void addTo(AdjunctDraft draft, Entity entity, Page page) {
    addWays(entity, CONTACT, null, null, draft);
    // A PostalAddress is a ContactPoint, and sites put their number in it.
    for (Entity address : PropertyValues.entities(entity, "address")) {
      addWays(address, CONTACT, null, null, draft);
    }
    for (Entity point : PropertyValues.entities(entity, "contactpoint", "contactpoints")) {
      String type = PropertyValues.first(point, "contacttype");
      addParty(point, type == null ? CONTACT : type, draft, page);
    }
    for (String role : ROLES) {
      for (Value value : entity.values(role)) {
        String text = PropertyValues.of(value);
        if (value instanceof Entity party && !party.isEmpty()) {
          addParty(party, role, draft, page);
        } else if (text != null) {
          boolean link = Vocabulary.isWeb(text);
          draft.contact(role, link ? null : text, null, null, link ? text : null);
        }
      }
    }
  }

  private static void addParty(Entity party, String role, AdjunctDraft draft, Page page) {
    String name = PropertyValues.of(party);
    String url = Links.url(party, page);
    if (!addWays(party, role, name, url, draft)) {
      draft.contact(role, name, null, null, url);
    }
  }

  /** Adds a contact for each address or number, the first of each together. False if none. */
  private static boolean addWays(
      Entity party, String role, @Nullable String name, @Nullable String url, AdjunctDraft draft) {
    List<String> emails = bare(PropertyValues.all(party, "email", "mbox"), "mailto:");
    List<String> phones = bare(PropertyValues.all(party, "telephone", "tel", "phone"), "tel:");
    int count = Math.max(emails.size(), phones.size());
    for (int i = 0; i < count; i++) {
      draft.contact(role, name, at(emails, i), at(phones, i), url);
    }
    return count > 0;
  }

  private static List<String> bare(List<String> texts, String scheme) {
    List<String> bare = new ArrayList<>(texts.size());
    for (String text : texts) {
      boolean uri = text.regionMatches(true, 0, scheme, 0, scheme.length());
      String way = uri ? unescape(text.substring(scheme.length()).split("\\?", 2)[0]) : text;
      // A link to a form, or one that hides the address from robots, is no address.
      if (!way.isEmpty() && !Vocabulary.isWeb(way)) {
        bare.add(way);
      }
    }
    return bare;
  }

  private static String unescape(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8).strip();
    } catch (IllegalArgumentException barePercentSign) {
      return text;
    }
  }

  private static @Nullable String at(List<String> texts, int index) {
    return index < texts.size() ? texts.get(index) : null;
  }
}
