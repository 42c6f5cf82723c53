package org.sitemeta.parser.values.placeholders;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a value from what stands in for one. Texts are expected with their white space folded. */
public final class Placeholders {
  private static final int LONGEST_WORDS = 48;

  /** What programs print for a missing value, and what people type into a required field. */
  private static final Set<String> WORDS =
      Set.of(
          "undefined",
          "null",
          "(null)",
          "nil",
          "none",
          "n/a",
          "n.a.",
          "n.a",
          "n\\a",
          "#n/a",
          "k.a.",
          "tbd",
          "tba",
          "tbc",
          "todo",
          "unknown",
          "not available",
          "not applicable",
          "not specified",
          "not provided",
          "not set",
          "placeholder",
          "default description",
          "[object object]",
          "system.string[]");

  private static final String FIELD =
      "(?:(?:company|business|site|website|store|shop|brand|organi[sz]ation|page|street|phone"
          + "|e-?mail|postal|zip|meta)[ _-]?)?(?:name|title|address|number|code|description|city"
          + "|state|country|phone|telephone|e-?mail|url|logo|tagline|text|company|zip)";

  private static final Pattern PROMPT =
      Pattern.compile(
          ("(?:update|change|replace|edit|fix)[ _-]?(?:me|this)[.!]*+|x{3,}+|0{5,}+|(?:undefined[ ,]*+)++"
                  + "|(?:null[ ,]*+)++|(?:your|(?:insert|enter|add)(?:[ _-]your)?)[ _-]%s(?:[ _-]here)?"
                  + "|%s[ _-](?:goes[ _-])?here|[\\[<](?:your[ _-])?%s[\\]>]|\\[[a-z]++_[a-z_]++]")
              .formatted(FIELD, FIELD, FIELD));

  private static final Set<String> PROMPT_STARTS =
      Set.of(
          "upd", "cha", "rep", "edi", "fix", "xxx", "000", "und", "nul", "you", "ins", "ent",
          "add");

  private static final Pattern TEMPLATE =
      Pattern.compile(
          "\\{\\{[^{}]{0,200}+}}|\\{%[^{}]{0,200}+}|[$#]\\{[^{}]{1,200}+}|<%[^<>]{0,200}+>"
              + "|<\\?(?:php|=)[^<>]{0,200}+>?|%%\\w{1,60}+%%|\\{[A-Za-z_][\\w.]{1,60}+}"
              + "|\\[\\[[\\w. ]{1,60}+]]|\\*\\|[\\w:]{1,60}+\\|\\*|^%[a-z_]{3,60}+%$");

  /** A script has joined a missing value to real ones: "4 Quay Lane, undefined". */
  private static final Pattern JOINED_NOTHING =
      Pattern.compile("(?<!\\S)undefined(?![^\\s,])|(?:^|, )null(?:,|$| \\d)");

  private static final Pattern EMAIL =
      Pattern.compile(
          "[^\\s@<>\\[\\]()]{1,64}+@[\\p{L}\\d][\\p{L}\\d.-]{0,250}\\.[\\p{L}\\d-]{2,63}");

  private static final Pattern SAMPLE_EMAIL =
      Pattern.compile(
          ".*@(?:(?:your|my)-?(?:domain|site|website|company|email|business|store)|domain)\\.[a-z.]+"
              + "|(?:you|your|your[._-]?(?:name|e?mail)|name|e?mail|user|username|someone|example"
              + "|test|sample|j(?:ohn|ane)[._]?(?:doe|smith)?)@(?:example|email|test|company|website"
              + "|address)\\.(?:com|org|net)|(?:null|undefined)@.*");

  /** Wix's templates show it. The real road of that name is a boulevard. */
  private static final Pattern SAMPLE_STREET =
      Pattern.compile("(?i)500 Terry Fran(?:cine|[cç]ois),? St");

  private static final Pattern URL_OF_NOTHING =
      Pattern.compile(
          "(?:^|/)(?:undefined|null|\\[object(?: |%20)object])(?:/|\\.(?:jpe?g|png|webp|svg))?$|^https?://(?:undefined|null)/"
              + "|%7b%7b|^https?://(?:www\\.)?your-?(?:domain|site|website|company)\\.");
  private static final Pattern NO_LETTERS = Pattern.compile("\\P{L}++");

  private Placeholders() {}

  /** Whether a name, a part of an address or another short value is no real one. */
  public static boolean isPlaceholder(String text) {
    return isStandIn(text)
        || (mayHaveTemplate(text) && TEMPLATE.matcher(text).find())
        || ((text.contains("undefined") || text.contains("null"))
            && JOINED_NOTHING.matcher(text).find());
  }

  /** The same for a headline or description, which may well quote a template among its words. */
  public static boolean isPlaceholderProse(String text) {
    if (isStandIn(text)) {
      return true;
    }
    if (!mayHaveTemplate(text)) {
      return false;
    }
    String rest = TEMPLATE.matcher(text).replaceAll("");
    return rest.length() < text.length() && NO_LETTERS.split(rest.strip(), 4).length < 3;
  }

  /** Whether the text is no e-mail address, a form's sample, or a CDN's "[email protected]". */
  public static boolean isPlaceholderEmail(String text) {
    return !EMAIL.matcher(text).matches()
        || isPlaceholder(text)
        || SAMPLE_EMAIL.matcher(text.toLowerCase(Locale.ROOT)).matches();
  }

  /** Whether an address begins with a site builder's sample street. */
  public static boolean isPlaceholderStreet(String address) {
    return SAMPLE_STREET.matcher(address).lookingAt();
  }

  /** Whether the text has no number, or one such as 000-000-0000 or 123-456-7890. */
  public static boolean isPlaceholderPhone(String text) {
    StringBuilder found = new StringBuilder();
    text.chars()
        .filter(Character::isDigit)
        .forEach(digit -> found.append(Character.digit(digit, 10)));
    String digits = found.toString();
    if (digits.length() < 3
        || isPlaceholder(text)
        || text.toLowerCase(Locale.ROOT).contains("xxx")) {
      return true;
    }
    // A country's code may stand before the sample.
    String number = digits.substring(Math.max(0, digits.length() - 10));
    return number.chars().allMatch(digit -> digit == '0')
        || (number.length() >= 9
            && ("01234567890".contains(number) || number.chars().distinct().count() == 1));
  }

  /** Whether a URL, absolute or not, was made from a missing value or holds a template. */
  public static boolean isPlaceholderUrl(String url) {
    String lower = url.toLowerCase(Locale.ROOT);
    boolean suspect =
        lower.contains("undefined")
            || lower.contains("null")
            || lower.contains("object")
            || lower.contains("%7b")
            || lower.contains("your");
    return lower.equals("true")
        || lower.equals("false")
        || isPlaceholder(url)
        || (suspect && URL_OF_NOTHING.matcher(lower).find());
  }

  private static boolean isStandIn(String text) {
    if (text.regionMatches(true, 0, "lorem ipsum", 0, 11) || text.startsWith("UPDATE ME")) {
      return true;
    }
    if (text.length() > LONGEST_WORDS) {
      return false;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    // "NaN" is a number that is none; Nan is a town.
    return WORDS.contains(lower)
        || text.equals("NaN")
        || isPunctuation(text)
        || (mayBePrompt(lower) && PROMPT.matcher(lower).matches());
  }

  private static boolean isPunctuation(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (" -–—_.,;:?*#/|'\"".indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Every short value of a page is checked, and the pattern is slow to fail. */
  private static boolean mayBePrompt(String lower) {
    return lower.length() > 2
        && (PROMPT_STARTS.contains(lower.substring(0, 3))
            || lower.endsWith("here")
            || lower.startsWith("[")
            || lower.startsWith("<"));
  }

  private static boolean mayHaveTemplate(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '{' || c == '<' || c == '%' || c == '[' || c == '*') {
        return true;
      }
    }
    return false;
  }
}
