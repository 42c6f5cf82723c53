package org.sitemeta.parser.html.plain;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Mojibake;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.phones.CountryHints;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.input.tags.PageOutline;
import org.sitemeta.parser.text.LanguageTags;

/** What all the finders need of one page: its layout, its zones, and whose page it is. */
final class PlainPage {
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
  private final OtherParties otherParties;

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
    otherParties = new OtherParties(this);
  }

  String title() {
    return Mojibake.repair(page.outline().title());
  }

  PageOutline outline() {
    return page.outline();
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
    return otherParties.contains(offset) || zones.in(layout.elementAt(offset), Zone.QUOTED);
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
}
