package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms.Field;
import org.sitemeta.common.emails.EmailAddresses;
import org.sitemeta.common.phones.PhoneNumbers;
import org.sitemeta.common.socials.SocialAccount;
import org.sitemeta.common.socials.SocialUrls;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;

/** Chooses the site's phones, faxes, e-mail addresses and social accounts. */
final class ContactChooser {
  private static final int MAX_VALUES = 20;

  /** Contacts in these roles are other people's. */
  private static final Set<String> OTHER_ROLES =
      Set.of("author", "creator", "editor", "publisher", "founder", "organizer", "agent");

  private final List<SourceView> views;
  private final List<String> countries;
  private final Brand brand;

  /**
   * @param countries where a number without a country code may be at home, the likeliest first
   */
  ContactChooser(List<SourceView> views, List<String> countries, Brand brand) {
    this.views = views;
    this.brand = brand;
    // One number in the North American spelling shows the plan of those in no spelling.
    boolean northAmerican =
        Stream.concat(declared(Contact::getPhone, false), shown(Field.PHONE))
            .anyMatch(each -> PhoneNumbers.isNorthAmerican(each.value()));
    this.countries =
        northAmerican ? Stream.concat(countries.stream(), Stream.of("US")).toList() : countries;
  }

  List<Candidate> phones() {
    List<Candidate> declared = numbers(declared(Contact::getPhone, false));
    List<Candidate> shown = numbers(shown(Field.PHONE));
    Set<String> faxes = values(faxes());
    // A number that the page also shows as a phone serves as both.
    faxes.removeAll(values(shown));
    List<Candidate> all = new ArrayList<>(declared);
    all.removeIf(each -> faxes.contains(each.value()));
    all.addAll(shown);
    return first(Candidate.byAgreement(all));
  }

  List<Candidate> faxes() {
    Stream<Candidate> properties =
        organizations().flatMap(each -> Declarations.property(each, "faxNumber"));
    return first(
        Candidate.byAgreement(
            numbers(
                Stream.of(declared(Contact::getPhone, true), properties, shown(Field.FAX))
                    .flatMap(each -> each))));
  }

  List<Candidate> emails() {
    List<Candidate> all =
        normalized(
            Stream.concat(declared(Contact::getEmail, false), shown(Field.EMAIL)),
            EmailAddresses::normalize);
    return first(
        Candidate.byAgreement(all).stream()
            .sorted(
                Comparator.comparing((Candidate each) -> !EmailAddresses.isRole(each.value()))
                    .thenComparing(Candidate::isShown)
                    .thenComparing(each -> !brand.owns(EmailAddresses.host(each.value()))))
            .toList());
  }

  /** Of several accounts on one network, those that bear the site's name are its own. */
  List<Candidate> socials() {
    Stream<Candidate> declared =
        views.stream()
            .flatMap(view -> view.declarations().stream())
            .flatMap(ContactChooser::linksToAccounts);
    Map<String, Map<String, Candidate>> byNetwork = new TreeMap<>();
    Set<Candidate> named = new HashSet<>();
    for (Candidate link : Stream.concat(declared, shown(Field.SOCIAL)).toList()) {
      SocialAccount account = SocialUrls.account(link.value());
      if (account == null) {
        continue;
      }
      boolean ownName = brand.occursIn(account.handle());
      if (ownName || !SocialUrls.isBuilders(account)) {
        Candidate kept =
            byNetwork
                .computeIfAbsent(account.network(), n -> new LinkedHashMap<>())
                .computeIfAbsent(account.key(), key -> link.withValue(account.url()));
        if (ownName && !account.url().contains("/in/")) {
          named.add(kept);
        }
      }
    }
    List<Candidate> chosen = new ArrayList<>();
    for (Map<String, Candidate> accounts : byNetwork.values()) {
      List<Candidate> own = accounts.values().stream().filter(named::contains).toList();
      List<Candidate> rest =
          accounts.values().stream()
              .filter(each -> accounts.size() == 1 || !each.value().contains("/in/"))
              .toList();
      (own.isEmpty() ? rest : own).stream().limit(1).forEach(chosen::add);
    }
    return chosen;
  }

  private static Stream<Candidate> linksToAccounts(Adjunct adjunct) {
    return adjunct.getLinks().stream()
        .filter(
            link ->
                adjunct.getFormat().equals("smbmeta")
                    ? !Set.of("directory", "parent", "franchisor")
                        .contains(String.valueOf(link.getRel()))
                    : "sameAs".equals(link.getRel()) || "url".equals(link.getRel()))
        .map(link -> Candidate.declared(link.getHref(), adjunct));
  }

  private Stream<Adjunct> organizations() {
    return views.stream().flatMap(view -> view.organizations().stream());
  }

  private Stream<Candidate> declared(Function<Contact, @Nullable String> part, boolean fax) {
    List<Candidate> values = new ArrayList<>();
    for (SourceView view : views) {
      for (Adjunct adjunct : view.declarations()) {
        for (Contact contact : adjunct.getContacts()) {
          String role = String.valueOf(contact.getRole()).toLowerCase(Locale.ROOT);
          String value = part.apply(contact);
          if (value != null && !OTHER_ROLES.contains(role) && role.contains("fax") == fax) {
            values.add(Candidate.declared(value, adjunct));
          }
        }
      }
    }
    return values.stream();
  }

  private Stream<Candidate> shown(Field field) {
    return views.stream().flatMap(view -> view.shown(field).stream());
  }

  private List<Candidate> numbers(Stream<Candidate> written) {
    return normalized(written, text -> PhoneNumbers.toE164(text, countries));
  }

  private static List<Candidate> normalized(
      Stream<Candidate> written, Function<String, @Nullable String> rule) {
    List<Candidate> valid = new ArrayList<>();
    written
        .limit(10 * MAX_VALUES)
        .forEach(
            each -> {
              String value = rule.apply(each.value());
              if (value != null) {
                valid.add(each.withValue(value));
              }
            });
    return valid;
  }

  private static Set<String> values(List<Candidate> candidates) {
    return candidates.stream().map(Candidate::value).collect(Collectors.toCollection(HashSet::new));
  }

  private static List<Candidate> first(List<Candidate> all) {
    return all.subList(0, Math.min(MAX_VALUES, all.size()));
  }
}
