package org.sitemeta.index.terms;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;

/** The terms by which a profile is found, and the term that each filter asks for. */
public final class ProfileTerms {
  private static final Map<String, Predicate<Profile>> PRESENCE = presence();
  private static final Set<Integer> CALLING_CODES =
      PhoneNumberUtil.getInstance().getSupportedCallingCodes();

  private final TextTerms terms;

  private ProfileTerms(TextTerms terms) {
    this.terms = terms;
  }

  /** Returns a profile's terms, and notes its words in a list for the vocabulary. */
  public static long[] of(Profile profile, WordList words) {
    var all =
        new ProfileTerms(
            new TextTerms(profile.getLanguage(), profile.getCountry(), profile.getSite(), words));
    all.addWords(profile);
    all.addValues(profile);
    return all.terms.toArray();
  }

  /** Returns the term of a whole name, in which case, accents, spaces and signs do not count. */
  public static long name(String name) {
    String letters = Tokenizer.withoutSeparators(name);
    return value("name", letters.isEmpty() ? name : letters);
  }

  public static long reference(String reference) {
    return value("reference", reference.strip());
  }

  public static long state(String state) {
    return value("state", state);
  }

  public static long country(String code) {
    return value("country", code);
  }

  public static long email(String address) {
    return value("email", address.toLowerCase(Locale.ROOT));
  }

  /** Takes the digits of a number that starts with its country's calling code. */
  public static long internationalPhone(String digits) {
    return value("phone", digits);
  }

  /** Takes the digits of a number without its country's calling code. */
  public static long nationalPhone(String digits) {
    int start = 0;
    while (start < digits.length() && digits.charAt(start) == '0') {
      start++;
    }
    return value("national", digits.substring(start));
  }

  /** Takes one of {@link #fields}. */
  public static long has(String field) {
    return value("has", field);
  }

  /** Returns the test of whether a profile has one of {@link #fields}. */
  public static Predicate<Profile> presenceOf(String field) {
    return Objects.requireNonNull(PRESENCE.get(field), field);
  }

  /** Returns the fields whose presence can be asked for. */
  public static Set<String> fields() {
    return PRESENCE.keySet();
  }

  private void addWords(Profile profile) {
    for (String name : new String[] {profile.getName(), profile.getLegalName()}) {
      if (name != null) {
        terms.addName(name);
        terms.add(name(name));
      }
    }
    TextTerms.spellingsOf(profile.getSite()).forEach(terms::addName);
    terms.addText(profile.getDescription());
    for (ProfilePlace place : profile.getPlaces()) {
      terms.addText(place.getLocality());
      terms.addText(place.getRegion());
      terms.addText(place.getPostalCode());
    }
    profile.getCategories().forEach(terms::addCategory);
  }

  private void addValues(Profile profile) {
    terms.add(state(profile.getState()));
    String country = profile.getCountry();
    if (country != null) {
      terms.add(country(country));
    }
    profile.getReferences().forEach(reference -> terms.add(reference(reference)));
    profile.getEmails().forEach(address -> terms.add(email(address)));
    profile.getPhones().forEach(this::addPhone);
    profile.getPlaces().forEach(place -> addPhone(place.getPhone()));
    PRESENCE.forEach(
        (field, isPresent) -> {
          if (isPresent.test(profile)) {
            terms.add(has(field));
          }
        });
  }

  private void addPhone(@Nullable String e164) {
    if (e164 == null) {
      return;
    }
    String digits = e164.replace("+", "");
    terms.add(internationalPhone(digits));
    // No calling code is the start of another.
    int code = 0;
    for (int i = 0; i < Math.min(3, digits.length()); i++) {
      code = 10 * code + digits.charAt(i) - '0';
      if (CALLING_CODES.contains(code)) {
        terms.add(nationalPhone(digits.substring(i + 1)));
      }
    }
  }

  private static long value(String filter, String text) {
    return Term.PROFILE_VALUE.of(filter + ":" + text);
  }

  private static Map<String, Predicate<Profile>> presence() {
    Map<String, Predicate<Profile>> fields = new LinkedHashMap<>();
    fields.put("name", profile -> profile.getName() != null);
    fields.put("legalName", profile -> profile.getLegalName() != null);
    fields.put("description", profile -> profile.getDescription() != null);
    fields.put("language", profile -> profile.getLanguage() != null);
    fields.put("country", profile -> profile.getCountry() != null);
    fields.put("logo", profile -> profile.getLogo() != null);
    fields.put("icon", profile -> profile.getIcon() != null);
    fields.put("url", profile -> profile.getUrl() != null);
    fields.put("movedTo", profile -> profile.getMovedTo() != null);
    fields.put("references", profile -> !profile.getReferences().isEmpty());
    fields.put("phones", profile -> !profile.getPhones().isEmpty());
    fields.put("faxes", profile -> !profile.getFaxes().isEmpty());
    fields.put("emails", profile -> !profile.getEmails().isEmpty());
    fields.put("socials", profile -> !profile.getSocials().isEmpty());
    fields.put("places", profile -> !profile.getPlaces().isEmpty());
    fields.put("categories", profile -> !profile.getCategories().isEmpty());
    fields.put("identifiers", profile -> !profile.getIdentifiers().isEmpty());
    fields.put("feeds", profile -> !profile.getFeeds().isEmpty());
    fields.put("address", anyPlaceHas(ProfilePlace::getAddress));
    fields.put("locality", anyPlaceHas(ProfilePlace::getLocality));
    fields.put("region", anyPlaceHas(ProfilePlace::getRegion));
    fields.put("postalCode", anyPlaceHas(ProfilePlace::getPostalCode));
    fields.put("coordinates", anyPlaceHas(ProfilePlace::getLatitude));
    fields.put("hours", anyPlaceHas(ProfilePlace::getOpeningHours));
    for (String network : List.of("facebook", "instagram", "linkedin", "twitter", "youtube")) {
      fields.put(
          network,
          profile -> profile.getSocials().stream().anyMatch(s -> s.getNetwork().equals(network)));
    }
    return Collections.unmodifiableMap(fields);
  }

  private static Predicate<Profile> anyPlaceHas(Function<ProfilePlace, @Nullable Object> part) {
    return profile -> profile.getPlaces().stream().anyMatch(place -> part.apply(place) != null);
  }
}
