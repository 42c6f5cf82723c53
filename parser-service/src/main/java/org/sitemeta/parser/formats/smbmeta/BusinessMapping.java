package org.sitemeta.parser.formats.smbmeta;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.input.xml.XmlStatements;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.LinkType;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.dates.DateForm;

/** Maps a {@code business} to its adjunct, and checks the values that it reads. */
final class BusinessMapping {
  private static final Pattern ENGLISH_MONTH =
      Pattern.compile("(?i)jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec");
  private static final int DEFAULT_DAYS = 30;
  private static final int YEARLY = 999;
  private static final Set<String> LINK_TYPES =
      Set.of(
          "home",
          "about",
          "weblog",
          "rss",
          "contact",
          "directory",
          "parent",
          "franchisor",
          "other");
  private static final Set<String> OTHER_PARTIES = Set.of("directory", "parent", "franchisor");

  private final XmlElement business;
  private final ParseContext context;
  private final AdjunctDraft draft;
  private @Nullable String home;

  BusinessMapping(XmlElement business, ParseContext context) {
    this.business = business;
    this.context = context;
    draft = new AdjunctDraft("smbmeta", "business", business.line()).fixedId(AdjunctIds.SMBMETA);
  }

  AdjunctDraft draft(XmlElement root) {
    draft.title(business.childText("name"));
    XmlElement description = business.child("description");
    if (description != null) {
      draft.description(description.text());
      draft.language(Texts.first(description.attribute("language"), description.lang()));
    }
    types();
    for (XmlElement link : business.children("link")) {
      link(link);
    }
    for (XmlElement location : business.children("location")) {
      LocationMapping.add(location, draft, context);
    }
    freshness();
    String host = DomainCheck.host(business.childText("websiteDomain"));
    draft.subject(home != null ? home : "http://" + (host != null ? host : context.domain()) + "/");

    XmlStatements statements =
        new XmlStatements(StructureValidator.NAMES, StructureValidator.NAMESPACE);
    statements.addAttributes(draft, draft.node(), root);
    statements.addContent(draft, draft.node(), business);
    for (XmlElement stray : root.children()) {
      if (!stray.equals(business)) {
        statements.add(draft, draft.node(), stray);
      }
    }
    return draft;
  }

  private void types() {
    List<XmlElement> types = business.children("type");
    boolean anyNaics = false;
    for (XmlElement type : types) {
      String naics = type.value("naics");
      String system = type.value("system");
      String code = type.value("code");
      if (naics != null) {
        naics(naics, type);
        anyNaics = true;
      }
      if (system != null && code != null) {
        if (system.equalsIgnoreCase("naics")) {
          naics(code, type);
        } else {
          draft.facet(system.toLowerCase(Locale.ROOT), code);
        }
      } else if (naics == null) {
        context.warn("missing-attribute", type.line(), "Give <type> naics, or system and code.");
      }
    }
    if (!types.isEmpty() && !anyNaics) {
      context.warn("missing-naics", types.get(0).line(), "Give one <type> a naics attribute.");
    }
  }

  /** Only the form is checked: codes leave the list, and old files stay. */
  private void naics(String code, XmlElement type) {
    if (code.length() < 2 || code.length() > 6 || Texts.number(code) == null) {
      context.warn("bad-naics", type.line(), "Write 2 to 6 digits, not " + Texts.quote(code) + ".");
      return;
    }
    List<String> path = new ArrayList<>();
    for (int length = 2; length <= code.length(); length++) {
      path.add(code.substring(0, length));
    }
    draft.facet("naics", path);
  }

  private void link(XmlElement link) {
    String written = link.value("type");
    if (written == null) {
      context.warn("missing-attribute", link.line(), "Give <link> a type.");
    } else if (!LINK_TYPES.contains(written)) {
      context.warn(
          "bad-link-type",
          link.line(),
          Texts.quote(written)
              + " is none of home, about, weblog, rss, contact, directory, parent, franchisor, other.");
    }
    String href = link.value("href");
    if (href == null) {
      context.warn("missing-attribute", link.line(), "Give <link> an href.");
      return;
    }
    String type = written == null ? "other" : written.toLowerCase(Locale.ROOT);
    String url = context.resolve(href);
    boolean web = startsWith(url, "http://") || startsWith(url, "https://");
    boolean mail = startsWith(url, "mailto:");
    if (!Urls.hasScheme(href) || (!web && !mail) || href.contains(" ")) {
      context.warn(
          "bad-url", link.line(), "Write " + Texts.quote(href) + " as a full http or https URL.");
    } else if (mail && !type.equals("contact")) {
      context.warn("misplaced-mailto", link.line(), "Give a mailto link type=\"contact\".");
    }
    draft.link(type, url, link.text());
    if (type.equals("contact") && (web || mail)) {
      draft.contact("contact", null, mail ? url : null, null, web ? url : null);
    }
    if (web && home == null && type.equals("home")) {
      home = url;
    }
    if (web && !OTHER_PARTIES.contains(type)) {
      context.discover(type.equals("rss") ? LinkType.FEED : context.linkTypes().of(type, url), url);
    }
  }

  private void freshness() {
    XmlElement updated = business.child("lastUpdated");
    if (updated != null) {
      String text = updated.text().strip();
      Instant time = context.date(text, DateForm.RFC_822, updated.line());

      if (text.isEmpty() || (time != null && !isRfc822(text))) {
        context.warn(
            "date-form", updated.line(), "Write it like " + DateForm.RFC_822.example() + ".");
      }
      draft.updatedAt(time);
      context.hints().countsFrom(time);
    }
    XmlElement refresh = business.child("refreshDays");
    int days = refresh == null ? DEFAULT_DAYS : days(refresh);
    if (refresh != null && updated == null) {
      context.warn(
          "missing-element",
          refresh.line(),
          "Add the <lastUpdated> that <refreshDays> counts from.");
    }
    context.hints().interval(Duration.ofDays(days == YEARLY ? 365 : days));
  }

  private int days(XmlElement refresh) {
    String text = refresh.text();
    Integer days = Texts.number(text);
    if (days != null && days <= YEARLY) {
      return days;
    }
    if (!text.isBlank()) {
      context.warn(
          "bad-refresh-days", refresh.line(), "Write 0 to 999, not " + Texts.quote(text) + ".");
    }
    return days == null ? DEFAULT_DAYS : YEARLY;
  }

  /** Every RFC 822 date names its month in English, and has a time of day. */
  private static boolean isRfc822(String date) {
    return date.contains(":")
        && Texts.number(date.substring(0, 4)) == null
        && ENGLISH_MONTH.matcher(date).find();
  }

  private static boolean startsWith(String url, String scheme) {
    return url.regionMatches(true, 0, scheme, 0, scheme.length());
  }
}
