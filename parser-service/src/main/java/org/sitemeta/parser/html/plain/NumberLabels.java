package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.PrefilteredPattern;
import org.sitemeta.common.text.WordPatterns;

/** What the words around a number say that it is: a phone, a fax, or a number of another kind. */
final class NumberLabels {
  private static final String FILLER =
      "(?:\\W{0,3}(?:no|nr|number|nummer|us|at|on|unter|au|al|op|today|now|line|free)\\b){0,3}\\W{0,6}$";
  private static final PrefilteredPattern FAX_LABEL =
      PrefilteredPattern.compile(
          "(?iu)(?:\\b(?:tele)?fax(?:nummer)?|facsimile|télécopie(?:ur)?|(?:^|[ |(])fx?\\b)"
              + FILLER);

  /** "Fax your order to", where nothing after the word speaks of calling. */
  private static final PrefilteredPattern FAX_SENTENCE =
      PrefilteredPattern.compile(
          "(?i)\\bfax\\b(?:(?!\\b(?:or|call|phone|tel)\\b)[\\p{L} :]){1,30}$");

  private static final Pattern FAX_AFTER =
      Pattern.compile(
          "(?i) ?(?:[(\\[]f(?:ax)?[)\\]]|\\([\\w ]{0,30}fax[\\w ]{0,10}\\)|[-–]? ?(?:fax|f)(?= ?(?:$|[|•·])))");
  private static final Pattern BOTH_LABEL =
      WordPatterns.compile(
          "(?iu)(?:(?:t[ée]l|phone|fon)\\p{L}{0,6}|\\b(?:ph|tlf|tfno))\\.? ?(?:[/&+]|\\b(?:und|u\\.|and|et|en|y|e) ) ?"
              + "(?:(?:tele)?fax(?:nummer)?|télécopie(?:ur)?)"
              + FILLER);

  private static final PrefilteredPattern PHONE_LABEL =
      PrefilteredPattern.compile(
          "(?iu)(?:\\b(?:t[ée]l(?:[ée](?:ph|f)o\\w{1,9})?|tlf|tfno|ph|phone|fon|call|mobile?|m[óo]vil|cell\\w{0,5}|hotline|toll|office|main|direct|bel|ruf\\w{0,8}|appelez\\W?\\w{0,4}|ll[áa]m\\w{1,5}|chiama\\w{0,4}|[tpm])|[☎📞✆])"
              + FILLER);

  private static final PrefilteredPattern OTHER_LABEL =
      PrefilteredPattern.compile(
          "(?iu)\\b(?:order|invoice|item|part|model|serial|sku|isbn|ean|upc|ref|reference|tracking|account|licen[cs]e|lic|nmls|patent|case|id|reg|registration|registered"
              + "|company|charity|vat|tax|ein|duns|abn|acn|iban|bic|blz|konto\\w{0,6}|hr[ab]|steuer\\w{0,6}|ust\\W?id\\w{0,2}|kvk|kbo|bce|ondernemings\\w{0,6}|btw|sire[nt]|rcs|tva|iva|rea|[cn]if|bestell\\w{0,6}|artikel\\w{0,6}|commande|pedido|ordine)"
              + "(?:\\W{0,3}(?:no|nr|number|nummer|id|code|is)\\b){0,2}[ .:#°º-]{0,5}$");

  /** The letters with which an IBAN or a labelled VAT number starts. */
  private static final PrefilteredPattern LETTERS_OF_NUMBER =
      PrefilteredPattern.compile(
          "\\b(?:[A-Z]{2}\\d\\d ?[A-Z]{4}|(?i:vat|btw|tva|iva|ust|mwst|uid|ondernemings)[\\p{L} .:°-]{0,12}\\b[A-Z]{2,3})[ .]$");

  /** Its digits alone could be a mobile's. */
  private static final Pattern BELGIAN_VAT_NUMBER = Pattern.compile("BE \\d{4}\\.\\d{3}\\.\\d{3}");

  private static final Pattern NUMBER_LINE =
      Pattern.compile("(?:[ +()./·\\p{Pd}]{0,3}\\d){7,17}+\\D{0,20}");

  /** A label or a value that may stand among those of phones. */
  private static final Pattern MAIL_OR_WEB_LINE =
      Pattern.compile(
          "(?i)(?:e-?)?mail\\W*|(?:web|internet)\\w{0,5}\\W*|\\S+@\\S+|(?:www\\.|http)\\S+");

  private static final int MAX_COLUMN_LINES = 8;

  /** Public and emergency lines, which a site prints because it must. */
  private static final PrefilteredPattern HELPLINE =
      PrefilteredPattern.compile(
          "(?i)gambl|poison control|suicide|crisis (?:text )?line|lifeline|chemtrec|relay service|\\b(?:tty|tdd)\\W{0,3}$");

  private static final Pattern FAX_OF_LAST_NUMBER =
      Pattern.compile("(?is).*\\d ?\\(f(?:ax)?\\)\\W*");

  private final PlainPage page;

  NumberLabels(PlainPage page) {
    this.page = page;
  }

  boolean isPhone(int start) {
    return PHONE_LABEL.isFoundIn(labelBefore(start));
  }

  boolean isPhoneAndFax(int start) {
    return BOTH_LABEL.matcher(labelBefore(start)).find();
  }

  /** Tells whether it is the number of an order, a licence, a register entry or the like. */
  boolean isOtherNumber(int start) {
    String before = labelBefore(start);
    return OTHER_LABEL.isFoundIn(before)
        || LETTERS_OF_NUMBER.isFoundIn(before)
        || BELGIAN_VAT_NUMBER
            .matcher(page.text)
            .region(Math.max(0, start - 3), page.text.length())
            .lookingAt();
  }

  /** Tells whether the number is quoted, or is a public helpline. */
  boolean isOthers(int offset) {
    int above = page.layout.lineStart(Math.max(0, page.layout.lineStart(offset) - 1));
    boolean prose = offset - page.layout.lineStart(offset) > 20;
    return page.isAboutOthers(offset)
        || HELPLINE.isFoundIn(
            page.text.substring(prose ? above : page.layout.lineStart(offset), offset));
  }

  boolean isFax(int start, int end) {
    String after = page.text.substring(end, page.layout.lineEnd(end));
    if (FAX_AFTER.matcher(after).lookingAt()) {
      return true;
    }
    PageElement element = page.layout.elementAt(start);
    String before = labelBefore(start);
    // In "555-0100 (fax) 555-0101" the word belongs to the number before it.
    return ((FAX_LABEL.isFoundIn(before) || FAX_SENTENCE.isFoundIn(before))
            && !FAX_OF_LAST_NUMBER.matcher(before).matches())
        || (element != null
            && element.textEnd - element.textStart < 30
            && element.classes().contains("fax"));
  }

  /** The text just before the offset: on its line, or the line above if that is only a label. */
  private String labelBefore(int offset) {
    int start = page.layout.lineStart(offset);
    if (offset - start <= 1 && start > 0) {
      String paired = pairedLabel(start);
      String line = lineAbove(start);
      return paired != null ? paired : mayBeLabel(line) ? line : "";
    }
    return page.text.substring(Math.max(start, offset - 40), offset);
  }

  /** Where several labels are followed by as many numbers, returns that of the line's number. */
  private @Nullable String pairedLabel(int lineStart) {
    List<String> labels = new ArrayList<>();
    int numbersAbove = 0;
    int at = lineStart;
    for (int i = 0; i < MAX_COLUMN_LINES && at > 0; i++) {
      String line = lineAbove(at);
      at -= line.length() + 1;
      if (labels.isEmpty() && NUMBER_LINE.matcher(line).matches()) {
        numbersAbove++;
      } else if (mayBeLabel(line) && (PHONE_LABEL.isFoundIn(line) || FAX_LABEL.isFoundIn(line))) {
        labels.add(0, line);
      } else if (!MAIL_OR_WEB_LINE.matcher(line).matches()) {
        break;
      }
    }
    return labels.size() > Math.max(1, numbersAbove)
            && labels.size() == numbersAbove + numbersFrom(lineStart)
        ? labels.get(numbersAbove)
        : null;
  }

  private int numbersFrom(int lineStart) {
    int numbers = 0;
    int at = lineStart;
    for (int i = 0; i < MAX_COLUMN_LINES && at < page.text.length(); i++) {
      String line = page.text.substring(at, page.layout.lineEnd(at));
      at += line.length() + 1;
      if (NUMBER_LINE.matcher(line).matches()) {
        numbers++;
      } else if (!MAIL_OR_WEB_LINE.matcher(line).matches()) {
        break;
      }
    }
    return numbers;
  }

  private String lineAbove(int lineStart) {
    return page.text.substring(page.layout.lineStart(lineStart - 1), lineStart - 1);
  }

  private static boolean mayBeLabel(String line) {
    return line.length() <= 25 && line.chars().noneMatch(Character::isDigit);
  }
}
