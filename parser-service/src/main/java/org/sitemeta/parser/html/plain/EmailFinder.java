package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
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
      String target = LinkTargets.after("mailto:", link);
      if (target == null || found.size() >= MAX_CANDIDATES) {
        continue;
      }
      Matcher address = EmailAddresses.ADDRESS.matcher(target);
      Matcher shown = EmailAddresses.ADDRESS.matcher(page.layout.label(link));
      // A link that shows another address than it holds was edited only where people see it.
      if (address.find() && (!shown.find() || shown.group().equalsIgnoreCase(address.group()))) {
        add(address.group(), Method.LINK, link.textStart);
      }
    }
  }

  private void readText() {
    String text = page.text;
    Matcher address = EmailAddresses.ADDRESS.matcher(text).useTransparentBounds(true);
    for (int at : page.index.occurrences("@", MAX_CANDIDATES)) {
      int start = at;
      while (start > 0 && at - start < 70 && text.charAt(start - 1) > ' ') {
        start--;
      }
      if (address.region(start, Math.min(text.length(), at + 100)).find() && address.start() < at) {
        add(address.group(), Method.TEXT, address.start());
      }
    }
  }

  private void add(String written, Method method, int offset) {
    String address = EmailAddresses.normalize(written);
    if (address != null && !page.isAboutOthers(offset)) {
      found.add(
          new Found(address, method, offset, page.isOwnHost(EmailAddresses.host(address)) ? 1 : 0));
    }
  }
}
