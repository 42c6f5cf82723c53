package org.sitemeta.parser.record;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.emails.EmailAddresses;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;

/** Removes from an adjunct every e-mail address that is not a role's, wherever it stands. */
final class PersonalEmailFilter {
  private PersonalEmailFilter() {}

  static void apply(Adjunct adjunct) {
    adjunct.getLinks().removeIf(link -> hasPersonal(link.getHref()));
    adjunct
        .getFacets()
        .removeIf(facet -> facet.getPath().stream().anyMatch(PersonalEmailFilter::hasPersonal));
    adjunct
        .getStatements()
        .removeIf(
            said ->
                hasPersonal(said.getSubject())
                    || (hasPersonal(said.getObject())
                        && (said.getResource() || withoutPersonal(said.getObject()) == null)));
    String subject = adjunct.getSubject();
    adjunct.setSubject(subject != null && hasPersonal(subject) ? null : subject);
    adjunct.setTitle(withoutPersonal(adjunct.getTitle()));
    adjunct.setDescription(withoutPersonal(adjunct.getDescription()));
    adjunct
        .getStatements()
        .forEach(said -> said.setObject(String.valueOf(withoutPersonal(said.getObject()))));
    adjunct.getLinks().forEach(link -> link.setTitle(withoutPersonal(link.getTitle())));
    adjunct.getPlaces().forEach(place -> place.setAddress(withoutPersonal(place.getAddress())));
    for (Contact contact : adjunct.getContacts()) {
      contact.setName(withoutPersonal(contact.getName()));
      contact.setEmail(withoutPersonal(contact.getEmail()));
      contact.setPhone(withoutPersonal(contact.getPhone()));
      contact.setUrl(withoutPersonal(contact.getUrl()));
    }
    adjunct
        .getContacts()
        .removeIf(
            contact ->
                Texts.first(
                        contact.getName(), contact.getEmail(), contact.getPhone(), contact.getUrl())
                    == null);
  }

  private static boolean hasPersonal(String text) {
    return !text.equals(withoutPersonal(text));
  }

  /** Returns null if the text was nothing but such an address. */
  private static @Nullable String withoutPersonal(@Nullable String text) {
    if (text == null || (text.indexOf('@') < 0 && !text.contains("%40"))) {
      return text;
    }
    String plain = text.replace("%40", "@");
    String rest =
        EmailAddresses.ADDRESS
            .matcher(plain)
            .replaceAll(found -> isPersonal(found.group()) ? "" : "$0");
    if (rest.length() == plain.length()) {
      return text;
    }
    return rest.isBlank() || rest.regionMatches(true, 0, "mailto:", 0, 7) ? null : rest.strip();
  }

  /** A file such as {@code logo@2x.png} has the form of an address. */
  private static boolean isPersonal(String address) {
    return !EmailAddresses.isRole(address)
        && !address.matches("(?i).*\\.(?:png|jpe?g|gif|svg|webp|avif)");
  }
}
