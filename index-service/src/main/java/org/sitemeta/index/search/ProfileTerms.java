package org.sitemeta.index.search;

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
import org.sitemeta.common.text.Truncation;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Profile;
import org.sitemeta.schemas.ProfilePlace;

/** The terms by which a profile is found, and the term that each filter asks for. */
public final class ProfileTerms {
  private static final int MAX_TEXT = 1_000;
  private static final Map<String, Predicate<Profile>> PRESENCE = presence();
  private static final Set<Integer> CALLING_CODES =
      PhoneNumberUtil.getInstance().getSupportedCallingCodes();

  private final TermSet terms = new TermSet(64);

  private ProfileTerms() {}

  public static long[] of(Profile profile) {
    var all = new ProfileTerms();
    all.addWords(profile);
    all.addValues(profile);
    return all.terms.toArray();
  }

  /** Returns the term of a word, from {@link Tokenizer}, anywhere in a profile. */
  public static long word(String word) {
    return Term.OTHER_WORD.of(word);
  }

  /** Returns the term of a word in a profile's name, legal name or site. */
  public static long nameWord(String word) {
    return Term.TITLE_WORD.of(word);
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

  /** Takes a code or a label, with or without its scheme and a colon in front. */
  public static long category(String text) {
    return value("category", TextNormalizer.label(text));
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
      addName(name);
    }
    addName(profile.getSite());
    addText(profile.getDescription());
    for (ProfilePlace place : profile.getPlaces()) {
      addText(place.getLocality());
      addText(place.getRegion());
      addText(place.getPostalCode());
    }
    profile.getCategories().forEach(category -> addText(category.getLabel()));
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
    profile.getCategories().forEach(this::addCategory);
    PRESENCE.forEach(
        (field, isPresent) -> {
          if (isPresent.test(profile)) {
            terms.add(has(field));
          }
        });
  }

  private void addName(@Nullable String name) {
    addText(name);
    addWordsAs(Term.TITLE_WORD, name);
  }

  private void addText(@Nullable String text) {
    addWordsAs(Term.OTHER_WORD, text);
  }

  private void addWordsAs(Term kind, @Nullable String text) {
    if (text != null) {
      Tokenizer.ofText(
          Truncation.truncate(text, MAX_TEXT),
          (word, from, until) -> terms.add(kind.of(word, from, until)));
    }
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

  private void addCategory(Category category) {
    String code = category.getCode();
    // The first digits of a NAICS code, from two on, are the codes of its sector and groups.
    int shortest =
        category.getScheme().equals("naics") ? Math.min(2, code.length()) : code.length();
    for (int length = shortest; length <= code.length(); length++) {
      terms.add(category(code.substring(0, length)));
      terms.add(category(category.getScheme() + ":" + code.substring(0, length)));
    }
    String label = category.getLabel();
    if (label != null) {
      terms.add(category(label));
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
