package org.sitemeta.parser.html.plain;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.names.LegalForms;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.WordPatterns;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.text.Words;

/** The registered name on an imprint page, and a VAT number on any page. */
final class LegalNotice {
  private static final PrefilteredPattern IMPRINT =
      PrefilteredPattern.compile(
          "(?iu)impressum|imprint|legal[ _-]?notice|mentions[ _-]?l[ée]gales|aviso[ _-]?legal|note[ _-]?legali|colofon");

  /** By a label of a VAT number, the country of a number after it that has no letters. */
  private static final Map<String, String> VAT_LABELS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("USt", ""),
              Map.entry("UST-", ""),
              Map.entry("Umsatzsteuer", ""),
              Map.entry("UID", ""),
              Map.entry("TVA", ""),
              Map.entry("BTW", ""),
              Map.entry("Btw", ""),
              Map.entry("btw", ""),
              Map.entry("VAT", "GB"),
              Map.entry("IVA", "IT"),
              Map.entry("Iva", "IT"),
              Map.entry("P.I.", "IT"),
              Map.entry("CIF", "ES"),
              Map.entry("NIF", "ES"),
              Map.entry("C.I.F", "ES")));

  private static final Pattern VAT_NUMBER =
      WordPatterns.compile(
          "\\b(?:DE(?: ?\\d){9}|ATU(?: ?\\d){8}|GB(?: ?\\d){9}|FR ?[\\dA-Z]{2}(?: ?\\d){9}|NL(?:[ .]?\\d){9}[ .]?B[ .]?\\d\\d"
              + "|BE ?[01](?:[ .]?\\d){9}|IT ?\\d{11}|ES ?[A-Z\\d]\\d{7}[A-Z\\d]|CHE[ -]?(?:\\.?\\d){9})\\b");

  /** Three countries print the number without their letters. */
  private static final Pattern NATIONAL_NUMBER =
      WordPatterns.compile(
          "[^\\d\n]{0,25}?\\b(?:(?<IT>\\d{11})|(?<GB>\\d{3} ?\\d{4} ?\\d\\d)|(?<ES>[A-HJ-NP-SUVW]-?\\d{7}[\\dA-J]))\\b");

  /** "Der" leads to a name in "eine Marke der", and is part of one in "Haus der" and "van der". */
  private static final String ARTICLE_BEFORE_NAME =
      "(?<!(?<!\\p{L})(?i:van|an|in|auf|vor|haus|welt|reich|land|tag|freunde) )der";

  private static final Pattern BEFORE_NAME =
      Pattern.compile(
          ".*(?:: |[|·•] |©.{0,15}\\d\\d |(?<!\\p{L})(?:la société|par|ist die|is|de la empresa|"
              + ARTICLE_BEFORE_NAME
              + ") (?=\\p{Lu}))");

  /** A label, or words of a sentence, with no name between them and the legal form. */
  private static final Pattern NO_NAME =
      Pattern.compile("(?:[:|·•]|© ?\\d{4}|(?<!\\S)(?:[Ll]a|une|par|de|[Ss]ociété|entreprise))$");

  private static final Pattern LABEL_OF_FORM =
      Pattern.compile(
          "(?i)(?<!(?: und| and| et|&|/|,) ?)(?:forme juridique|statut(?: juridique)?|rechtsform|legal form) ?:[^:|·•]*$");

  /** French puts the form first too: "SARL Dupont et Fils". */
  private static final Pattern FORM_AND_NAME =
      Pattern.compile(
          " (?<name>(?:S\\.?A\\.?R\\.?L|S\\.?A\\.?S|SASU|EURL|S\\.?A)\\.?"
              + "(?: (?:(?:de|du|des|la|et|&) ){0,2}(?:[dl]['’])?"
              + "(?!(?i:RCS|SIRE[NT]|au|capital|siège|tous)(?!\\p{L}))\\p{Lu}[\\p{L}\\d'’&-]*+){1,6})");

  /** Alberta and South Australia. In "Dupont SA, 5000 Namur" the code is the next town's. */
  private static final Pattern STATE =
      Pattern.compile(
          ", AB|,? AB,?\\s(?:T\\d[A-Z] ?\\d[A-Z]\\d|Canada)"
              + "|,? SA(?:,? Australia| 5\\d{3}(?!\\d)|, 5\\d{3}(?!\\d| (?!Australia)\\p{L}))");

  private static final int FOOTER_TEXT = 400;
  private static final int LONGEST_LEAD = 200;
  private static final Pattern ORIGIN = Pattern.compile("^https?://[^/]*");
  private static final Pattern NEEDLESS_STOP = Pattern.compile("(?<=[A-Z]{2}|bH)\\.$");

  private LegalNotice() {}

  static boolean isImprint(PlainPage page) {
    return IMPRINT.isFoundIn(ORIGIN.matcher(page.url()).replaceFirst(""))
        || IMPRINT.isFoundIn(page.title())
        || page.text.startsWith("Impressum\n")
        || hasHeading(page);
  }

  /**
   * Returns the first name with a legal form in an imprint's own text, or the site's in its footer.
   */
  static @Nullable String legalName(PlainPage page) {
    boolean imprint = page.isImprint;
    String own = PlainPage.letters(page.title()) + " " + page.domainLabel;
    int from = imprint ? 0 : Math.max(0, page.text.length() - FOOTER_TEXT);
    for (int tries = 0; tries < 50; tries++) {
      Matcher form = LegalForms.ENDING.find(page.text, from);
      if (form == null) {
        break;
      }
      from = form.end();
      int start = Math.max(page.layout.lineStart(form.start()), form.start() - LONGEST_LEAD);
      String before = page.text.substring(start, form.start());
      if (LABEL_OF_FORM.matcher(before).find() || matchAt(STATE, page, form.start()) != null) {
        continue;
      }
      String name;
      String withForm;
      if (NO_NAME.matcher(before).find()) {
        Matcher formFirst = matchAt(FORM_AND_NAME, page, form.start());
        withForm = formFirst == null ? "" : formFirst.group("name");
        name = withForm.substring(withForm.indexOf(' ') + 1);
      } else {
        Matcher lead = BEFORE_NAME.matcher(before);
        name = lead.lookingAt() ? before.substring(lead.end()) : before;
        withForm = name + NEEDLESS_STOP.matcher(form.group()).replaceFirst("");
      }
      boolean plausible =
          !name.isEmpty()
              && Words.of(name).size() <= 7
              && !name.contains("©")
              && !name.contains("|")
              && (imprint || (name.length() > 3 && own.contains(PlainPage.letters(name))));
      if (plausible
          && !page.isAboutOthers(form.start())
          && !page.zones.in(page.layout.elementAt(form.start()), Zone.HEADER)) {
        return withForm;
      }
    }
    return null;
  }

  private static @Nullable Matcher matchAt(Pattern pattern, PlainPage page, int offset) {
    Matcher matcher = pattern.matcher(page.text).region(offset, page.text.length());
    return matcher.lookingAt() ? matcher : null;
  }

  /** Returns the number with its country's letters and without spaces. */
  static @Nullable String vatNumber(PlainPage page) {
    for (Map.Entry<String, String> label : VAT_LABELS.entrySet()) {
      for (int at : page.index.occurrences(label.getKey(), 20)) {
        String number =
            page.isAboutOthers(at)
                ? null
                : numberAfter(page.text, at + label.getKey().length(), label.getValue());
        if (number != null) {
          return number.replaceAll("[ .-]", "");
        }
      }
    }
    return null;
  }

  private static @Nullable String numberAfter(String text, int start, String country) {
    int end = Math.min(text.length(), start + 140);
    Matcher national = NATIONAL_NUMBER.matcher(text).region(start, end);
    if (!country.isEmpty() && national.lookingAt() && national.group(country) != null) {
      return country + national.group(country);
    }
    Matcher number = VAT_NUMBER.matcher(text).region(start, end);
    return number.find() ? number.group() : null;
  }

  private static boolean hasHeading(PlainPage page) {
    int offset = page.index.occurrences("\nImpressum\n", 10).stream().findFirst().orElse(-1);
    PageElement element = offset < 0 ? null : page.layout.elementAt(offset + 1);
    return element != null
        && (element.name == TagScanner.name("h1") || element.name == TagScanner.name("h2"));
  }
}
