package org.sitemeta.parser.html.plain;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Mojibake;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.phones.CountryHints;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.input.tags.TagScanner;
import org.sitemeta.parser.text.LanguageTags;

/** What all the finders need of one page: its layout, its zones, and whose page it is. */
final class PlainPage {
  /** A credit or a legal notice, after which another firm's details follow. */
  private static final Pattern OTHER_PARTY =
      Pattern.compile(
          "(?iu)\\b(?:(?:web ?site|site|web ?design|design(?:ed)?|developed|built|hosted|powered|created|made) by"
              + "|web ?design|realisierung|umsetzung|programmierung|hosting|hébergeur|hébergement|hébergé|réalisation|réalisé par"
              + "|realizzato da|diseño web|realisatie|aufsichtsbehörde|zuständige kammer|berufshaftpflicht\\w*+|\\w{0,20}schlichtungsstelle)\\b");

  private static final int NOTICE_LINES = 6;
  private static final int MAX_NOTICES = 200;

  final PageLayout layout;
  final Zones zones;
  final String text;
  final TextIndex index;
  final String language;

  /** The first label of the domain that served the page, in letters and digits. */
  final String domainLabel;

  /** The countries that the domain's ending and the language tag suggest. */
  final List<String> countryHints;

  final boolean isImprint;

  private final Page page;
  private final Set<String> domains;

  /** By its start, the end of each stretch of text that is about another party. */
  private final TreeMap<Integer, Integer> othersText = new TreeMap<>();

  PlainPage(PageLayout layout, Page page, String siteDomain) {
    this.layout = layout;
    this.page = page;
    zones = new Zones(layout);
    text = layout.text();
    index = new TextIndex(text);
    String tag =
        page.outline().language().isEmpty()
            ? layout.meta("content-language")
            : page.outline().language();
    language = LanguageTags.isWellFormed(tag.replace('_', '-')) ? tag.replace('_', '-') : "";
    String host = host(page.url());
    String domain = domain(host);
    domains = new HashSet<>(List.of(domain, siteDomain));
    String canonical = page.outline().canonical();
    if (!canonical.isEmpty()) {
      domains.add(domain(host(page.resolve(canonical))));
    }
    domainLabel = letters(domain.substring(0, Math.max(0, domain.indexOf('.'))));
    countryHints = CountryHints.of(host, language);
    isImprint = LegalNotice.isImprint(this);
    findOthersText();
  }

  String title() {
    return Mojibake.repair(page.outline().title());
  }

  String url() {
    return page.url();
  }

  /** Returns the absolute http or https URL, or null. */
  @Nullable String webUrl(String reference) {
    if (reference.isEmpty()
        || reference.length() > 2000
        || reference.contains("{{")
        || reference.contains("${")) {
      return null;
    }
    WebUrl url = WebUrl.find(page.resolve(reference));
    return url == null ? null : url.toString();
  }

  boolean isOwnHost(String host) {
    return domains.contains(domain(host));
  }

  /** Tells whether the text there is a quotation, a credit or a notice about another party. */
  boolean isAboutOthers(int offset) {
    Map.Entry<Integer, Integer> stretch = othersText.floorEntry(offset);
    return (stretch != null && offset < stretch.getValue())
        || zones.in(layout.elementAt(offset), Zone.QUOTED);
  }

  /** Returns a bonus for the header and footer, where a site puts its own details. */
  int prominence(@Nullable PageElement element) {
    return zones.in(element, Zone.HEADER) || zones.in(element, Zone.FOOTER)
        ? 2
        : zones.in(element, Zone.TEASER) ? -2 : 0;
  }

  static String host(String url) {
    WebUrl parsed = WebUrl.find(url);
    return parsed == null ? "" : parsed.host();
  }

  /** The letters and digits of the text, in lower case. */
  static String letters(String text) {
    StringBuilder letters = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (Character.isLetterOrDigit(c)) {
        letters.appendCodePoint(Character.toLowerCase(c));
      }
      i += Character.charCount(c);
    }
    return letters.toString();
  }

  private static String domain(String host) {
    return Objects.requireNonNullElse(Domains.find(host), host);
  }

  /** A credit ends with its line. Under a heading such as "Hosting", the next lines are meant. */
  private void findOthersText() {
    Matcher sign = OTHER_PARTY.matcher(text).useTransparentBounds(true);
    if (!isImprint) {
      for (String word : List.of(" by", " By", " BY")) {
        for (int at : index.occurrences(word, MAX_NOTICES)) {
          if (sign.region(Math.max(0, at - 12), at + word.length()).find() && sign.end() > at) {
            othersText.put(sign.start(), layout.lineEnd(at));
          }
        }
      }
      return;
    }
    while (othersText.size() < MAX_NOTICES && sign.find()) {
      int until = layout.lineEnd(sign.end());
      for (int lines = 0;
          lines < NOTICE_LINES && until + 1 < text.length() && !isHeading(until + 1);
          lines++) {
        until = layout.lineEnd(until + 1);
      }
      othersText.put(sign.start(), until);
    }
  }

  private boolean isHeading(int offset) {
    PageElement element = layout.elementAt(offset);
    return zones.in(element, Zone.FOOTER)
        || (element != null
            && element.name >= TagScanner.name("h1")
            && element.name <= TagScanner.name("h6"));
  }
}
