package org.sitemeta.parser.html.schemaorg;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.placeholders.Placeholders;

/** The e-mail addresses and numbers on one entity, without labels and placeholders. */
record ContactDetails(List<String> emails, List<String> phones, List<String> faxes) {
  private static final ContactDetails NONE = new ContactDetails(List.of(), List.of(), List.of());

  private static final String FAX_WORD = "(?:telefax|fax|facsimile|télécopie(?:ur)?|faks|факс)";
  private static final String PHONE_WORD =
      "(?:t[eé]l(?:[eé](?:phone|fon[oe]?))?|phone|ph|call(?: us)?)";

  /** "Tel/Fax" labels a number that is both. */
  private static final Pattern PHONE_LABEL =
      pattern(
          "(?:"
              + PHONE_WORD
              + "(?:\\.? ?[/&+] ?"
              + FAX_WORD
              + ")?|[tp](?=[:.]))(?!\\p{L})[.:# ]*+");

  private static final Pattern FAX_LABEL =
      pattern(
          "(?<!\\p{L})(?:" + FAX_WORD + "(?: n[or]\\.?| number)?|f(?=[:.]))(?!\\p{L})[.:#) ]*+");
  private static final Pattern EMAIL_SEPARATOR = Pattern.compile("[\\s,;:<>()|]++");

  static ContactDetails of(Entity party, Page page) {
    List<String> emailTexts = PropertyValues.all(party, "email", "mbox");
    List<String> phoneTexts = PropertyValues.all(party, "telephone", "tel", "phone");
    List<String> faxTexts = PropertyValues.all(party, "faxnumber", "fax");
    if (emailTexts.isEmpty() && phoneTexts.isEmpty() && faxTexts.isEmpty()) {
      return NONE;
    }
    ContactDetails details =
        new ContactDetails(new ArrayList<>(1), new ArrayList<>(1), new ArrayList<>(0));
    emailTexts.forEach(text -> details.addEmails(text, page));
    faxTexts.forEach(text -> addNumber(withoutLabel(text, FAX_LABEL), details.faxes, page));
    phoneTexts.forEach(text -> details.addPhone(text, page));
    details.dropFaxesFromPhones(page);
    return details;
  }

  private void addEmails(String text, Page page) {
    // A link to a form is no address, and no fault either.
    if (Vocabulary.isWeb(text) && !text.contains("/cdn-cgi/")) {
      return;
    }
    String bare = withoutScheme(text, "mailto:");
    List<String> real =
        EMAIL_SEPARATOR
            .splitAsStream(bare)
            .map(word -> word.endsWith(".") ? word.substring(0, word.length() - 1) : word)
            .filter(word -> word.indexOf('@') > 0 && !Placeholders.isPlaceholderEmail(word))
            .toList();
    emails.addAll(real);
    if (real.isEmpty() && !bare.isEmpty()) {
      PropertyValues.warnOfPlaceholder(text, page);
    }
  }

  private void addPhone(String written, Page page) {
    if (Vocabulary.isWeb(written)) {
      return;
    }
    String text = withoutLabel(written, PHONE_LABEL);
    Matcher fax = FAX_LABEL.matcher(text);
    if (!fax.find()) {
      addNumber(text, phones, page);
      return;
    }
    String before = text.substring(0, fax.start());
    String after = text.substring(fax.end());
    if (hasDigit(before) && hasDigit(after)) {
      addNumber(before, phones, page);
    }
    addNumber(hasDigit(after) ? after : before, faxes, page);
    warnOfFax(written, page);
  }

  private void dropFaxesFromPhones(Page page) {
    Set<String> faxDigits = new HashSet<>();
    faxes.forEach(fax -> faxDigits.add(lastDigits(fax)));
    for (String phone : phones) {
      if (faxDigits.contains(lastDigits(phone))) {
        warnOfFax(phone, page);
      }
    }
    phones.removeIf(phone -> faxDigits.contains(lastDigits(phone)));
  }

  private static void addNumber(String text, List<String> numbers, Page page) {
    int start = 0;
    int end = text.length();
    while (start < end && " [\u200b\u200e\u202a\u202d\ufeff".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    while (end > start && " ](,;|/-\u200b\u200e\u202c".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    String number = text.substring(start, end);
    if (number.isEmpty() || Vocabulary.isWeb(number)) {
      return;
    }
    if (Placeholders.isPlaceholderPhone(number)) {
      PropertyValues.warnOfPlaceholder(number, page);
    } else {
      numbers.add(number);
    }
  }

  private static String withoutLabel(String written, Pattern label) {
    String text = withoutScheme(withoutScheme(written, "tel:"), "callto:");
    Matcher found = label.matcher(text);
    return found.lookingAt() ? text.substring(found.end()) : text;
  }

  private static String withoutScheme(String text, String scheme) {
    if (!text.regionMatches(true, 0, scheme, 0, scheme.length())) {
      return text;
    }
    int start = scheme.length() + (text.startsWith("//", scheme.length()) ? 2 : 0);
    String rest = Texts.before('?', text.substring(start));
    try {
      return URLDecoder.decode(rest.replace("+", "%2B"), StandardCharsets.UTF_8).strip();
    } catch (IllegalArgumentException barePercentSign) {
      return rest;
    }
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  /** Enough of a number to know it with or without its country's code. */
  private static String lastDigits(String number) {
    StringBuilder digits = new StringBuilder();
    number.chars().filter(Character::isDigit).forEach(digit -> digits.append((char) digit));
    return digits.substring(Math.max(0, digits.length() - 9));
  }

  private static void warnOfFax(String text, Page page) {
    page.warnAbout(
        text,
        "fax-as-phone",
        "The telephone " + Texts.quote(text) + " has a fax number: give that as faxNumber only.");
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }
}
