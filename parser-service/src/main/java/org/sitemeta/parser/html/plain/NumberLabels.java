package org.sitemeta.parser.html.plain;

import java.util.regex.Pattern;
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
          "(?i)(?:tel|phone|fon)\\w{0,6}\\.? ?(?:/|&|\\b(?:und|and|y|e)\\b) ?fax" + FILLER);

  private static final PrefilteredPattern PHONE_LABEL =
      PrefilteredPattern.compile(
          "(?iu)(?:\\b(?:t[ée]l(?:[ée](?:ph|f)o\\w{1,9})?|tlf|tfno|ph|phone|fon|call|mobile?|m[óo]vil|cell\\w{0,5}|hotline|toll|office|main|direct|bel|ruf\\w{0,8}|appelez\\W?\\w{0,4}|ll[áa]m\\w{1,5}|chiama\\w{0,4}|[tpm])|[☎📞✆])"
              + FILLER);

  private static final PrefilteredPattern OTHER_LABEL =
      PrefilteredPattern.compile(
          "(?iu)\\b(?:order|invoice|item|part|model|serial|sku|isbn|ean|upc|ref|reference|tracking|account|licen[cs]e|lic|nmls|patent|case|id|reg|registration|registered"
              + "|company|charity|vat|tax|ein|duns|abn|acn|iban|bic|blz|konto\\w{0,6}|hr[ab]|steuer\\w{0,6}|ust\\W?id\\w{0,2}|kvk|btw|sire[nt]|rcs|tva|iva|rea|[cn]if|bestell\\w{0,6}|artikel\\w{0,6}|commande|pedido|ordine)"
              + "(?:\\W{0,3}(?:no|nr|number|nummer|id|code|is)\\b){0,2}[ .:#°º-]{0,5}$");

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
    return OTHER_LABEL.isFoundIn(labelBefore(start));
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
      int above = page.layout.lineStart(start - 1);
      String line = page.text.substring(above, start - 1);
      return line.length() <= 25 && line.chars().noneMatch(Character::isDigit) ? line : "";
    }
    return page.text.substring(Math.max(start, offset - 40), offset);
  }
}
