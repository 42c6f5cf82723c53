package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms.Method;
import org.sitemeta.common.emails.EmailAddresses;

/** The e-mail addresses in a page's links and text. One that the page obscures is not decoded. */
final class EmailFinder {
  private static final int MAX_CANDIDATES = 1_000;
  private static final int MAX_ADDRESSES = 20;
  private static final int MAX_PEOPLE = 2;

  private final PlainPage page;
  private final List<Found> found = new ArrayList<>();

  private EmailFinder(PlainPage page) {
    this.page = page;
  }

  static List<Found> find(PlainPage page) {
    EmailFinder finder = new EmailFinder(page);
    finder.readLinks();
    finder.readText();
    Comparator<Found> generalFirst =
        Comparator.comparingInt((Found each) -> EmailAddresses.rank(each.value()))
            .thenComparing(Found::method)
            .thenComparing(Found::value);
    List<Found> all = Found.ranked(finder.found, Found::value, generalFirst, MAX_CANDIDATES);
    Predicate<Found> role = each -> EmailAddresses.isRole(each.value());
    // A list of staff says how to reach each of them, and not how to reach the organisation.
    if (all.stream().filter(role.negate()).count() <= MAX_PEOPLE) {
      return all.stream().limit(MAX_ADDRESSES).toList();
    }
    List<Found> roles = all.stream().filter(role).limit(MAX_ADDRESSES).toList();
    return roles.isEmpty()
        ? finder.found.stream().filter(each -> each.method() == Method.TEXT).limit(1).toList()
        : roles;
  }

  private void readLinks() {
    for (PageElement link : page.layout.links()) {
      String held = found.size() < MAX_CANDIDATES ? heldBy(link) : null;
      if (held != null && !isStale(link, held)) {
        add(held, Method.LINK, link.textStart);
      }
    }
  }

  /** A link that shows another address than it holds was edited only where people see it. */
  private boolean isStale(PageElement link, String held) {
    MatchResult shown = shownIn(link);
    return shown != null
        && !standsFor(shown, held, link)
        && !HiddenText.isPartOf(page.layout, shown.start(), shown.end());
  }

  private @Nullable MatchResult shownIn(PageElement link) {
    if (page.layout.label(link).isEmpty()) {
      return null;
    }
    Matcher shown = EmailAddresses.ADDRESS.matcher(page.text);
    shown.region(link.textStart, Math.min(link.textEnd, page.text.length()));
    return shown.find() ? shown : null;
  }

  /** Tags in a label may join a word to the address, or split it. */
  private boolean standsFor(MatchResult shown, String held, PageElement link) {
    int start = shown.start() + shown.group().indexOf('@') - held.indexOf('@');
    int end = start + held.length();
    return page.layout.label(link).replace(" ", "").equalsIgnoreCase(held)
        || (page.text.regionMatches(true, start, held, 0, held.length())
            && (start == shown.start() || page.layout.startsRun(start))
            && (end == shown.end() || page.layout.startsRun(end)));
  }

  private void readText() {
    String text = page.text;
    Matcher address = EmailAddresses.ADDRESS.matcher(text).useTransparentBounds(true);
    int lastEnd = 0;
    for (int at : page.index.occurrences("@", MAX_CANDIDATES)) {
      int start = at;
      while (start > lastEnd && at - start < 70 && text.charAt(start - 1) > ' ') {
        start--;
      }
      if (address.region(start, Math.min(text.length(), at + 100)).find() && address.start() < at) {
        lastEnd = address.end();
        if (!HiddenText.isPartOf(page.layout, address.start(), address.end())) {
          add(meant(address), Method.TEXT, address.start());
        }
      }
    }
  }

  /** Returns the address of the link that the text is the label of, or else the text. */
  private String meant(MatchResult shown) {
    PageElement holder = page.layout.elementAt(shown.start());
    PageElement link = holder == null ? null : holder.closest(PageLayout.A);
    String held = link == null ? null : heldBy(link);
    return link != null
            && held != null
            && shown.end() <= link.textEnd
            && standsFor(shown, held, link)
        ? held
        : shown.group();
  }

  private static @Nullable String heldBy(PageElement link) {
    String target = LinkTargets.after("mailto:", link);
    if (target == null) {
      return null;
    }
    Matcher address = EmailAddresses.ADDRESS.matcher(target);
    return address.find() ? address.group() : null;
  }

  private void add(String written, Method method, int offset) {
    String address = EmailAddresses.normalize(written);
    if (address != null && !page.isAboutOthers(offset)) {
      found.add(
          new Found(address, method, offset, page.isOwnHost(EmailAddresses.host(address)) ? 1 : 0));
    }
  }
}
