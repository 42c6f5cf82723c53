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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms.Field;
import org.sitemeta.common.emails.EmailAddresses;
import org.sitemeta.common.phones.PhoneNumbers;
import org.sitemeta.common.socials.SocialAccount;
import org.sitemeta.common.socials.SocialUrls;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Contact;
import org.sitemeta.schemas.Link;

/** Chooses the site's phones, faxes, e-mail addresses and social accounts. */
final class ContactChooser {
  private static final int MAX_VALUES = 20;

  /** Contacts in these roles are other people's. */
  private static final Set<String> OTHER_ROLES =
      Set.of("author", "creator", "editor", "publisher", "founder", "organizer", "agent");

  private static final Set<String> OTHERS_LINKS = Set.of("directory", "parent", "franchisor");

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
    List<Candidate> written = declared(Contact::getPhone, false);
    written.addAll(shown(Field.PHONE));
    boolean northAmerican =
        !written.isEmpty()
            && !countries.contains("US")
            && written.stream().anyMatch(each -> PhoneNumbers.isNorthAmerican(each.value()));
    this.countries =
        northAmerican ? Stream.concat(countries.stream(), Stream.of("US")).toList() : countries;
  }

  List<Candidate> phones() {
    List<Candidate> declared = numbers(declared(Contact::getPhone, false));
    List<Candidate> shown = numbers(shown(Field.PHONE));
    Set<String> faxes = values(declared.isEmpty() ? List.of() : faxes());
    // A number that the page also shows as a phone serves as both.
    faxes.removeAll(values(shown));
    List<Candidate> all = new ArrayList<>(declared);
    all.removeIf(each -> faxes.contains(each.value()));
    all.addAll(shown);
    return first(Candidate.byAgreement(all));
  }

  List<Candidate> faxes() {
    List<Candidate> all = declared(Contact::getPhone, true);
    for (SourceView view : views) {
      for (Adjunct each : view.organizations()) {
        all.addAll(Declarations.property(each, "faxNumber"));
      }
    }
    all.addAll(shown(Field.FAX));
    return first(Candidate.byAgreement(numbers(all)));
  }

  List<Candidate> emails() {
    List<Candidate> written = declared(Contact::getEmail, false);
    written.addAll(shown(Field.EMAIL));
    List<Candidate> all = normalized(written, EmailAddresses::normalize);
    if (all.size() < 2) {
      return all;
    }
    return first(
        Candidate.byAgreement(all).stream()
            .sorted(
                Comparator.comparing((Candidate each) -> each.isShown() && !isAtOwnDomain(each))
                    .thenComparing(each -> !EmailAddresses.isRole(each.value()))
                    .thenComparing(Candidate::isShown)
                    .thenComparing(each -> !isAtOwnDomain(each)))
            .toList());
  }

  private boolean isAtOwnDomain(Candidate email) {
    return brand.owns(EmailAddresses.host(email.value()));
  }

  /** Of several accounts on one network, those that bear the site's name are its own. */
  List<Candidate> socials() {
    List<Candidate> links = new ArrayList<>();
    for (SourceView view : views) {
      for (Adjunct each : view.declarations()) {
        addLinksToAccounts(each, links);
      }
    }
    links.addAll(shown(Field.SOCIAL));
    Map<String, Map<String, Candidate>> byNetwork = new TreeMap<>();
    Set<Candidate> named = new HashSet<>();
    for (Candidate link : links) {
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
      Candidate best = null;
      for (Candidate each : accounts.values()) {
        if (named.contains(each)) {
          best = each;
          break;
        }
        if (best == null && (accounts.size() == 1 || !each.value().contains("/in/"))) {
          best = each;
        }
      }
      if (best != null) {
        chosen.add(best);
      }
    }
    return chosen;
  }

  private static void addLinksToAccounts(Adjunct adjunct, List<Candidate> links) {
    for (Link link : adjunct.getLinks()) {
      String rel = String.valueOf(link.getRel());
      if (adjunct.getFormat().equals("smbmeta")
          ? !OTHERS_LINKS.contains(rel)
          : rel.equals("sameAs") || rel.equals("url")) {
        links.add(Candidate.declared(link.getHref(), adjunct));
      }
    }
  }

  private List<Candidate> declared(Function<Contact, @Nullable String> part, boolean fax) {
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
    return values;
  }

  private List<Candidate> shown(Field field) {
    return SourceView.shown(views, field);
  }

  private List<Candidate> numbers(List<Candidate> written) {
    return normalized(written, text -> PhoneNumbers.toE164(text, countries));
  }

  private static List<Candidate> normalized(
      List<Candidate> written, Function<String, @Nullable String> rule) {
    List<Candidate> valid = new ArrayList<>();
    for (Candidate each : written.subList(0, Math.min(written.size(), 10 * MAX_VALUES))) {
      String value = rule.apply(each.value());
      if (value != null) {
        valid.add(each.withValue(value));
      }
    }
    return valid;
  }

  private static Set<String> values(List<Candidate> candidates) {
    Set<String> values = new HashSet<>();
    candidates.forEach(each -> values.add(each.value()));
    return values;
  }

  private static List<Candidate> first(List<Candidate> all) {
    return all.subList(0, Math.min(MAX_VALUES, all.size()));
  }
}
