package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms.Method;
import org.sitemeta.common.phones.PhoneNumbers;
import org.sitemeta.common.text.WordPatterns;
import org.sitemeta.parser.text.Texts;

/** The phone and fax numbers in a page's links and text. */
final class PhoneFinder {
  private static final int MAX_CANDIDATES = 1_000;
  private static final int MAX_NUMBERS = 20;

  private static final Pattern RUN =
      Pattern.compile("(?:\\(?\\+ ?|\\( ?)?\\d[\\d ()./·•\\p{Pd}-]{0,40}+");

  private static final Pattern NORTH_AMERICAN =
      Pattern.compile(
          "(?<![\\d/])(?:\\+? ?1[ .\\p{Pd}-]{0,3})?(?:\\( ?[2-9]\\d\\d ?\\)[ .\\p{Pd}-]{0,3}|[2-9]\\d\\d(?: ?[./·•\\p{Pd}-] ?| ))\\d{3}(?: ?[.·•\\p{Pd}-] ?| |(?<=\\) ?\\d{3}))\\d{4}(?!\\d|-\\d)");

  private static final Pattern GAP = Pattern.compile(" [/·•\\p{Pd}-] |\\. | (?=[+(])");

  private static final Pattern VANITY =
      Pattern.compile(
          "(?:1[ .-]?)?\\(?8(?:00|88|77|66|55|44|33)(?:\\) ?|[.-])(?=[\\d.-]{0,6}[A-Z]{2})(?:[A-Z\\d][.-]?){6}[A-Z\\d]");

  private static final Pattern DATE_OR_RANGE =
      Pattern.compile(
          "\\d{1,2}[./-] ?\\d{1,2}[./-] ?(?:19|20)?\\d\\d(?: .*)?|(?:19|20)\\d\\d[./-]\\d\\d?[./-]\\d\\d?(?: .*)?|(?:19|20)\\d\\d ?[–-] ?(?:19|20)\\d\\d|\\d{5}-\\d{4}|\\d{1,3}(?:\\.\\d{3})+|\\d\\d?\\.\\d\\d ?[–-] ?\\d\\d?\\.\\d\\d.*|\\d+\\.\\d+");

  private static final String DAY = "(?:0?[1-9]|[12]\\d|3[01])";
  private static final String MONTH_AND_YEAR = "[./] ?(?:0?[1-9]|1[0-2])(?:[./] ?(?:20)?\\d\\d)?";
  private static final Pattern RANGE_OF_DAYS =
      Pattern.compile(
          DAY
              + "(?:"
              + MONTH_AND_YEAR
              + ")?\\.? ?\\p{Pd} ?"
              + DAY
              + MONTH_AND_YEAR
              + "(?:\\.? .*)?");

  private static final Pattern FAX_LABEL = WordPatterns.compile("(?i)\\W*(?:(?:tele)?fax|f\\b).*");
  private static final Pattern NO_LETTERS = Pattern.compile("[^\\p{L}]+");
  private static final Pattern PLUS_ONE = Pattern.compile("\\+ ?1.*");
  private static final Pattern ABROAD = Pattern.compile("\\(?(?:\\+ ?[2-9]|0).*");
  private static final Pattern AFTER_ZIP_CODE =
      Pattern.compile("0\\d{4}(?:-\\d{4})? .*[.-]\\d{4}\\D*");
  private static final Pattern TRAILING = Pattern.compile("[^\\dA-Z]+$");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern NATIONAL = Pattern.compile("[\\d(][\\d ()./-]*");
  private static final Pattern RECOGNISABLE =
      Pattern.compile("\\(?[+0].*|1[38]00 \\d{3} \\d{3}|[3689]\\d{1,2}(?: \\d{2,4}){2,3}");

  private final PlainPage page;
  private final NumberLabels labels;
  private final List<String> certainCountries;
  private final List<String> countries;
  private final List<Found> phones = new ArrayList<>();
  private final List<Found> faxes = new ArrayList<>();

  /**
   * @param addressCountries the countries of the page's own addresses
   */
  PhoneFinder(PlainPage page, List<String> addressCountries) {
    this.page = page;
    labels = new NumberLabels(page);
    certainCountries = addressCountries;
    countries =
        Stream.concat(addressCountries.stream(), page.countryHints.stream()).distinct().toList();
    readLinks();
    readText();
  }

  /** The numbers, the likeliest main number first. */
  List<Found> phones() {
    Map<String, Long> repeats =
        phones.stream().collect(Collectors.groupingBy(PhoneFinder::key, Collectors.counting()));
    List<Found> scored =
        phones.stream()
            .map(
                each ->
                    new Found(
                        each.value(),
                        each.method(),
                        each.offset(),
                        each.score() + (repeats.getOrDefault(key(each), 0L) > 2 ? 1 : 0)))
            .toList();
    return ranked(scored);
  }

  List<Found> faxes() {
    return ranked(faxes);
  }

  /** Every mention of a phone, for finding the one beside an address. */
  List<Found> mentions() {
    return phones;
  }

  private static List<Found> ranked(List<Found> numbers) {
    return Found.ranked(
        numbers, PhoneFinder::key, Comparator.comparingInt(Found::offset), MAX_NUMBERS);
  }

  private static String key(Found number) {
    String digits = PhoneNumbers.digits(number.value());
    return digits.substring(Math.max(0, digits.length() - 9));
  }

  private void readLinks() {
    int candidates = 0;
    for (PageElement link : page.layout.links()) {
      String fax = LinkTargets.after("fax:", link);
      String target =
          Texts.first(LinkTargets.after("tel:", link), LinkTargets.after("callto:", link), fax);
      if (target == null || ++candidates > MAX_CANDIDATES || labels.isOthers(link.textStart)) {
        continue;
      }
      String label = page.layout.label(link);
      String number = linked(target, label);
      if (number != null) {
        boolean isFax =
            fax != null
                || FAX_LABEL.matcher(label).matches()
                || (NO_LETTERS.matcher(label).matches()
                    && labels.isFax(link.textStart, Math.min(link.textEnd, page.text.length())));
        (isFax ? faxes : phones)
            .add(new Found(number, Method.LINK, link.textStart, 3 + page.prominence(link)));
      }
    }
  }

  /**
   * Where a link shows one number and dials another, the one that people can see is kept current.
   */
  private @Nullable String linked(String target, String label) {
    Matcher shown = NORTH_AMERICAN.matcher(label);
    boolean international =
        target.startsWith("+") && PhoneNumbers.toE164(target, List.of()) != null;
    if (shown.find()
        && !(international
            && !PLUS_ONE.matcher(target).matches()
            && PhoneNumbers.digits(target).length() > 10)) {
      String number = written(shown.group(), true);
      if (number != null) {
        return number;
      }
    }
    return written(target, true);
  }

  private void readText() {
    String text = page.text;
    Matcher run = RUN.matcher(text);
    int candidates = 0;
    int done = 0;
    for (int digit : page.index.numbers()) {
      if (digit < done || candidates == MAX_CANDIDATES) {
        continue;
      }
      int start = digit;
      while (start > done && digit - start < 3 && "+( ".indexOf(text.charAt(start - 1)) >= 0) {
        start--;
      }
      if (!isShortNumber(text, digit) && run.region(start, text.length()).find()) {
        candidates += readRun(run.start(), run.end()) ? 1 : 0;
        done = run.end();
      }
    }
  }

  /** Most numbers are prices and counts, which end after a few digits. */
  private static boolean isShortNumber(String text, int start) {
    int end = start;
    while (end < text.length() && end - start < 3 && Character.isDigit(text.charAt(end))) {
      end++;
    }
    return end - start < 3
        && (text.startsWith("\n", end)
            || (text.startsWith(" ", end)
                && end + 1 < text.length()
                && Character.isLetter(text.charAt(end + 1))));
  }

  /** Returns whether the run of digits was long enough to be looked at. */
  private boolean readRun(int start, int end) {
    String text = page.text;
    Matcher vanity = end - start >= 4 ? VANITY.matcher(text).region(start, text.length()) : null;
    if (vanity != null && vanity.lookingAt()) {
      consider(start, vanity.end());
      return true;
    }
    if (end - start < 7) {
      return false;
    }
    String run = text.substring(start, end);
    Matcher number = NORTH_AMERICAN.matcher(run);
    boolean abroad = ABROAD.matcher(run).matches() && !AFTER_ZIP_CODE.matcher(run).matches();
    boolean any = false;
    while (!abroad && number.find()) {
      any |= consider(start + number.start(), start + number.end());
    }
    if (!any && !consider(start, end)) {
      // Two numbers, or a number and something else, may stand in one run.
      Matcher gap = GAP.matcher(run);
      for (int tries = 0; tries < 3 && !any && gap.find(); tries++) {
        any = consider(start, start + gap.start());
        any |= consider(start + gap.end(), end);
      }
    }
    return true;
  }

  /** Returns whether the stretch was taken as a number. */
  private boolean consider(int start, int until) {
    String text = page.text;
    String candidate =
        TRAILING.matcher(text.substring(start, until)).replaceFirst("").stripLeading();
    int end = start + candidate.length();
    if (candidate.startsWith("(") && !candidate.contains(")")) {
      candidate = candidate.substring(1);
    }
    boolean fax = labels.isFax(start, end);
    boolean labelled = fax || labels.isPhone(start);
    boolean joined =
        start > 0
            && (Character.isLetterOrDigit(text.charAt(start - 1))
                || "$€£#=_/-".indexOf(text.charAt(start - 1)) >= 0);
    joined |=
        end < text.length()
            && (Character.isDigit(text.charAt(end)) || text.charAt(end - 1) > '9')
            && !VANITY.matcher(candidate).matches();
    boolean grouped =
        candidate.startsWith("+")
            || (!DIGITS.matcher(candidate).matches()
                && !text.startsWith("%", end)
                && !text.startsWith(" €", end));
    if ((!labelled
            && (joined
                || !grouped
                || labels.isOtherNumber(start)
                || DATE_OR_RANGE.matcher(candidate).matches()
                || RANGE_OF_DAYS.matcher(candidate).matches()))
        || labels.isOthers(start)) {
      return false;
    }
    String number = written(candidate, labelled);
    if (number == null) {
      return false;
    }
    Found found =
        new Found(
            number,
            Method.TEXT,
            start,
            (labelled ? 2 : 1) + page.prominence(page.layout.elementAt(start)));
    (fax ? faxes : phones).add(found);
    if (fax && labels.isPhoneAndFax(start)) {
      phones.add(found);
    }
    return true;
  }

  /**
   * Returns E.164 where the number or the page's address shows the country. Otherwise it returns
   * the number as written, since another page of the site may show the country. Null for no number.
   */
  private @Nullable String written(String text, boolean labelled) {
    int digits = PhoneNumbers.digits(text).length();
    if (digits < 6 || text.length() > 60) {
      return null;
    }
    String number = PhoneNumbers.toE164(text, countries);
    if (number == null) {
      return labelled && digits >= 8 && digits <= 12 && NATIONAL.matcher(text).matches()
          ? text
          : null;
    }
    // Outside North America a national number starts with 0, or stands in small groups.
    if (!labelled
        && !RECOGNISABLE.matcher(text).matches()
        && !(number.startsWith("+1")
            && (NORTH_AMERICAN.matcher(text).matches() || VANITY.matcher(text).matches()))) {
      return null;
    }
    return text.contains("+")
            || (!certainCountries.isEmpty()
                && number.equals(PhoneNumbers.toE164(text, certainCountries)))
        ? number
        : text;
  }
}
