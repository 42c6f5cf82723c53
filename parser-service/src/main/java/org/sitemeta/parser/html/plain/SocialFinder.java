package org.sitemeta.parser.html.plain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.sitemeta.common.content.PageTerms.Method;
import org.sitemeta.common.socials.SocialAccount;
import org.sitemeta.common.socials.SocialUrls;

/** The accounts on social networks that a page links to as its own. */
final class SocialFinder {
  private static final int MAX_ACCOUNTS = 30;

  private SocialFinder() {}

  /** The order of the links in the page does not count, so that moving them changes nothing. */
  static List<Found> find(PlainPage page) {
    List<Found> found = new ArrayList<>();
    for (PageElement link : page.layout.links()) {
      SocialAccount account = SocialUrls.account(link.href());
      if (account == null) {
        continue;
      }
      String letters = PlainPage.letters(account.handle());
      boolean named =
          letters.length() >= 3
              && !page.domainLabel.isEmpty()
              && (letters.contains(page.domainLabel) || page.domainLabel.contains(letters));
      String label = page.layout.label(link).toLowerCase(Locale.ROOT);
      boolean button =
          label.length() <= 2
              || label.contains(account.network())
              || label.contains("follow")
              || page.zones.in(link, Zone.SOCIAL);
      int prominence = page.prominence(link);
      boolean person = account.url().contains("/in/");
      // A partner is shown by its logo or its name, and a site's own accounts by bare icons.
      boolean ownIcon =
          page.zones.in(link, Zone.SOCIAL) || (button && prominence > 0 && !hasPicture(page, link));
      boolean others =
          page.zones.in(link, Zone.QUOTED)
              || (page.zones.in(link, Zone.SHOWCASE) && !ownIcon)
              || prominence < 0
              || (!button && page.isAboutOthers(link.textStart));
      if (named || (!others && (prominence > 0 || (button && !person)))) {
        found.add(
            new Found(
                account.url(),
                Method.LINK,
                link.textStart,
                (named ? 2 : 0) + (button ? 1 : 0) + prominence - (person ? 3 : 0)));
      }
    }
    return Found.ranked(found, Found::value, Comparator.comparing(Found::value), MAX_ACCOUNTS);
  }

  /** An inline {@code svg} is an icon. */
  private static boolean hasPicture(PlainPage page, PageElement link) {
    List<PageElement> images = page.layout.images();
    return images.subList(link.firstImage, Math.min(link.imageEnd, images.size())).stream()
        .anyMatch(image -> image.name == PageLayout.IMG);
  }
}
