package org.sitemeta.index.pages.site;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.sitemeta.index.profile.SiteStates;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;

/** What a site's owner could publish to make its profile more complete. */
final class OwnerHints {
  private static final Set<String> UNDECLARED = Set.of("text", "link", "meta");

  private record Hint(Predicate<Profile> applies, String text) {}

  private static final List<Hint> HINTS =
      List.of(
          new Hint(p -> p.getName() == null, "The organisation's name, as \"name\"."),
          new Hint(
              p -> p.getDescription() == null, "A sentence on what it does, as \"description\"."),
          new Hint(p -> p.getLogo() == null, "The URL of its logo, as \"logo\"."),
          new Hint(
              p -> p.getPhones().isEmpty(),
              "A phone number with its country code, as \"telephone\"."),
          new Hint(p -> p.getEmails().isEmpty(), "An e-mail address, as \"email\"."),
          new Hint(
              p -> noPlace(p, place -> place.getAddress() != null),
              "A postal address, as \"address\"."),
          new Hint(
              p -> !p.getPlaces().isEmpty() && noPlace(p, place -> place.getLatitude() != null),
              "Its position, as \"geo\", so that a search by distance finds it."),
          new Hint(
              p -> !p.getPlaces().isEmpty() && noPlace(p, place -> !place.getHours().isEmpty()),
              "Opening hours, as \"openingHours\"."),
          new Hint(p -> p.getSocials().isEmpty(), "Its social profiles, as \"sameAs\"."),
          new Hint(
              p -> p.getCategories().isEmpty(),
              "Its trade, as a specific \"@type\" such as Bakery, or a \"naics\" code."),
          new Hint(
              OwnerHints::hasUndeclaredContacts,
              "The contact details that the pages only show, as declared data. The JSON-LD below has them."));

  private OwnerHints() {}

  /** Returns none for a site whose pages were not read, since they may have it all. */
  static List<String> of(Profile profile) {
    return Set.of(SiteStates.OK, SiteStates.EMPTY).contains(profile.getState())
        ? HINTS.stream().filter(hint -> hint.applies.test(profile)).map(Hint::text).toList()
        : List.of();
  }

  private static boolean noPlace(Profile profile, Predicate<ProfilePlace> has) {
    return profile.getPlaces().stream().noneMatch(has);
  }

  private static boolean hasUndeclaredContacts(Profile profile) {
    return profile.getName() != null
        && profile.getEvidence().stream()
            .filter(each -> Set.of("phones", "emails", "places").contains(each.getField()))
            .anyMatch(each -> UNDECLARED.contains(each.getMethod()));
  }
}
