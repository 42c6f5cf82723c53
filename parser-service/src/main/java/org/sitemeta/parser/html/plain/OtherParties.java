package org.sitemeta.parser.html.plain;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.common.text.WordPatterns;
import org.sitemeta.parser.input.tags.TagScanner;

/** The stretches of a page's text that are about its designer, its host or an authority. */
final class OtherParties {
  private static final String MADE_BY =
      "(?:web ?site|site|web ?design|design(?:ed)?|developed|built|hosted|powered|created|made) by";
  private static final String TRADE =
      "web ?design|realisierung|umsetzung|programmierung|réalisation|diseño web|realisatie";

  /** "Kammer" alone is also a surname, and ends words such as "Speisekammer". */
  private static final String AUTHORITY =
      "\\p{L}{0,20}(?:aufsichtsbehörden?|schlichtungsstelle|(?:handwerks|handels|wirtschafts|berufs|ärzte|anwalts"
          + "|notar|apotheker|therapeuten|architekten|ingenieur|berater|prüfer)kammer)"
          + "|zuständige kammer|(?<=\n)kammer(?=[:\n])|berufshaftpflicht\\w*+"
          + "|(?<!déclaration )cnil(?!.{0,20}(?:n°|numéro))|médiateur|agencia española de protección de datos";

  private static final Pattern ENGLISH_CREDIT = WordPatterns.compile("(?i)\\b" + MADE_BY + "\\b");

  /** Without a colon or a word for "by", the trade is one that the site offers. */
  private static final Pattern FOOTER_CREDIT =
      WordPatterns.compile(
          "(?iu)\\b(?<trade>"
              + TRADE
              + "|réalisé|realizzato)(?: (?:&|und|et|en|y) \\p{L}{2,20})?"
              + "(?: ?:| (?:von|durch|par|por|door|da)\\b)");

  /** How the footer's credits begin, in the spellings that the text's index can look up. */
  private static final List<String> CREDIT_STARTS =
      List.of(
          "Webd",
          "WebD",
          "webd",
          "WEBD",
          "Web D",
          "Web d",
          "Reali",
          "REALI",
          "Réalis",
          "réalis",
          "RÉALIS",
          "Umsetz",
          "Programmier",
          "Diseño",
          "DISEÑO");

  /** In an imprint, another party's details follow any of these. */
  private static final Pattern NOTICE =
      WordPatterns.compile(
          "(?iu)\\b(?:"
              + MADE_BY
              + "|"
              + TRADE
              + "|hosting|hébergeur|hébergement|hébergé|réalisé par|realizzato da|"
              + AUTHORITY
              + ")\\b");

  private static final Pattern END_OF_NAME = Pattern.compile("[,|·•©]| [–-] ");

  /** A German imprint gives only its owner's VAT number. */
  private static final List<String> OWNERS_LABELS = List.of("USt", "UID", "Umsatzsteuer");

  private static final Pattern MEMBERSHIP =
      Pattern.compile("Mitglied|[Ee]ingetragen|Handwerksrolle");

  private static final int MAX_NAME = 100;
  private static final int MEMBERSHIP_LEAD = 40;
  private static final int MAX_TITLE = 200;
  private static final int NOTICE_LINES = 6;
  private static final int MAX_NOTICES = 200;

  private final PlainPage page;

  /** By its start, the end of each stretch. */
  private final TreeMap<Integer, Integer> stretches = new TreeMap<>();

  OtherParties(PlainPage page) {
    this.page = page;
    if (page.isImprint) {
      findNotices();
    } else {
      findEnglishCredits();
      findFooterCredits();
    }
  }

  boolean contains(int offset) {
    Map.Entry<Integer, Integer> stretch = stretches.floorEntry(offset);
    return stretch != null && offset < stretch.getValue();
  }

  private void findEnglishCredits() {
    Matcher sign = ENGLISH_CREDIT.matcher(page.text).useTransparentBounds(true);
    for (String word : List.of(" by", " By", " BY")) {
      for (int at : page.index.occurrences(word, MAX_NOTICES)) {
        if (sign.region(Math.max(0, at - 12), at + word.length()).find() && sign.end() > at) {
          stretches.put(sign.start(), page.layout.lineEnd(at));
        }
      }
    }
  }

  private void findFooterCredits() {
    Matcher sign = FOOTER_CREDIT.matcher(page.text).useTransparentBounds(true);
    for (String start : CREDIT_STARTS) {
      for (int at : page.index.occurrences(start, MAX_NOTICES)) {
        if (!page.zones.in(page.layout.elementAt(at), Zone.FOOTER)) {
          continue;
        }
        int end = page.layout.lineEnd(at);
        if (sign.region(at, end).lookingAt()
            && !isInTitle(sign.group("trade"))
            && !namesSite(page.text.substring(sign.end(), end))) {
          stretches.put(at, end);
        }
      }
    }
  }

  /** Under a heading such as "Hosting", the next lines are meant too. */
  private void findNotices() {
    Matcher sign = NOTICE.matcher(page.text);
    int reach = 0;
    for (int signs = 0; signs < MAX_NOTICES && sign.find(); signs++) {
      int until = page.layout.lineEnd(sign.end());
      if (isInTitle(sign.group()) && !isLabelOfAnother(sign.end(), until)) {
        continue;
      }
      int most = isMembership(sign.start()) ? 0 : NOTICE_LINES;
      for (int lines = 0; lines < most && continuesNotice(until + 1); lines++) {
        until = page.layout.lineEnd(until + 1);
      }
      reach = Math.max(reach, until);
      stretches.put(sign.start(), reach);
    }
  }

  /** "Hébergement : OVH" names the host also on a site that lets rooms. */
  private boolean isLabelOfAnother(int wordEnd, int lineEnd) {
    String rest = page.text.substring(wordEnd, Math.min(lineEnd, wordEnd + MAX_NAME)).strip();
    return rest.startsWith(":") && !namesSite(rest);
  }

  /** "Mitglied der Handwerkskammer" is one line among the owner's own details. */
  private boolean isMembership(int offset) {
    int start = Math.max(page.layout.lineStart(offset), offset - MEMBERSHIP_LEAD);
    return MEMBERSHIP.matcher(page.text).region(start, offset).find();
  }

  private boolean continuesNotice(int lineStart) {
    return lineStart < page.text.length()
        && !isHeading(lineStart)
        && OWNERS_LABELS.stream().noneMatch(label -> page.text.startsWith(label, lineStart));
  }

  /** A designer's or a chamber's own site has the word in its title. */
  private boolean isInTitle(String word) {
    return PlainPage.letters(Truncation.truncate(page.title(), MAX_TITLE))
        .contains(PlainPage.letters(word));
  }

  private boolean namesSite(String credited) {
    return page.domainLabel.length() >= 3
        && PlainPage.letters(END_OF_NAME.split(credited, 2)[0]).contains(page.domainLabel);
  }

  private boolean isHeading(int offset) {
    PageElement element = page.layout.elementAt(offset);
    return page.zones.in(element, Zone.FOOTER)
        || (element != null
            && element.name >= TagScanner.name("h1")
            && element.name <= TagScanner.name("h6"));
  }
}
