package org.sitemeta.index.pages.parts;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import java.text.Collator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.PageUrl;
import org.sitemeta.index.terms.Categories;
import org.sitemeta.schemas.Category;
import org.sitemeta.schemas.Profile;

/** A profile's fields and values in words. */
public final class ProfileLabels {
  /** The codes of all countries, in the order of their names. */
  public static final List<String> COUNTRIES =
      Arrays.stream(Locale.getISOCountries())
          .sorted(
              Comparator.comparing(ProfileLabels::country, Collator.getInstance(Locale.ENGLISH)))
          .toList();

  private static final int MAX_NAME = 200;
  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("url", "Home page"),
          Map.entry("movedTo", "Moved to"),
          Map.entry("legalName", "Legal name"),
          Map.entry("phones", "Phone"),
          Map.entry("faxes", "Fax"),
          Map.entry("email", "E-mail"),
          Map.entry("emails", "E-mail"),
          Map.entry("socials", "Social profiles"),
          Map.entry("placeCount", "Number of places"),
          Map.entry("postalCode", "Postal code"),
          Map.entry("locality", "Town"),
          Map.entry("categories", "Category"),
          Map.entry("references", "Your reference"),
          Map.entry("feeds", "Feed"),
          Map.entry("linkedin", "LinkedIn"),
          Map.entry("twitter", "X (Twitter)"),
          Map.entry("youtube", "YouTube"),
          Map.entry("tiktok", "TikTok"),
          Map.entry("github", "GitHub"),
          Map.entry("vat", "VAT number"),
          Map.entry("tax", "Tax number"),
          Map.entry("lei", "LEI"),
          Map.entry("duns", "DUNS"),
          Map.entry("gln", "GLN"),
          Map.entry("iso6523", "ISO 6523"));

  private ProfileLabels() {}

  /** Returns the label of a field, a social network or an identifier's scheme. */
  public static String label(String key) {
    return key.isEmpty()
        ? key
        : NAMES.getOrDefault(key, key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1));
  }

  /** Returns the organisation's name, else the site as people spell it. */
  public static String name(Profile profile) {
    String name = profile.getName();
    return name == null
        ? Hosts.toUnicode(profile.getSite())
        : Truncation.abbreviate(name, MAX_NAME);
  }

  /** Shows an E.164 number in groups, and links it. Any other text stays text. */
  public static Anchor phone(String number) {
    if (!number.matches("\\+[0-9]{4,17}")) {
      return new Anchor(number, null);
    }
    PhoneNumberUtil phones = PhoneNumberUtil.getInstance();
    String grouped;
    try {
      grouped =
          phones.format(
              phones.parse(number, null), PhoneNumberUtil.PhoneNumberFormat.INTERNATIONAL);
    } catch (NumberParseException e) {
      grouped = number;
    }
    return new Anchor(grouped, "tel:" + number);
  }

  /** Returns the English name for a country's code, and any other text as it is. */
  public static String country(@Nullable String code) {
    if (code == null || !code.matches("[A-Z]{2}")) {
      return code == null ? "" : code;
    }
    return new Locale.Builder().setRegion(code).build().getDisplayCountry(Locale.ENGLISH);
  }

  /** Names a category, and links to the companies in it. */
  public static Anchor category(Category category) {
    String name = category.getLabel();
    if (name == null) {
      name = Categories.name(category.getScheme(), category.getCode());
    }
    return new Anchor(
        Truncation.abbreviate(name == null ? category.getCode() : name, 60),
        PageUrl.of("/").with("category", category.getCode()).href());
  }
}
