package org.sitemeta.parser.html.discovery;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.html.discovery.PageLinkClassifier.Kind;
import org.sitemeta.parser.text.Texts;

/** Orders the pages that a home page links to by how much they are worth reading. */
final class PageChoice {
  /**
   * A page of the home page's domain.
   *
   * @param byPart whether only a part of the link's text names the kind, which is less sure
   */
  record Candidate(WebUrl url, Kind kind, boolean byPart) {}

  /** The choice must not depend on where in the page a link stands. */
  private static final Comparator<Candidate> ORDER =
      Comparator.comparing(Candidate::kind)
          .thenComparing(Candidate::byPart)
          .thenComparing(page -> page.url().sourceKey().length())
          .thenComparing(page -> page.url().toString());

  private PageChoice() {}

  /** Returns each page once, and one of each kind before a second of any. */
  static List<WebUrl> ranked(List<Candidate> candidates, WebUrl home) {
    String site = home.site();
    boolean hasOwn = candidates.stream().anyMatch(page -> page.url().site().equals(site));
    Set<String> seen = new HashSet<>();
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    List<WebUrl> first = new ArrayList<>();
    List<WebUrl> further = new ArrayList<>();
    for (Candidate page : candidates.stream().sorted(ORDER).toList()) {
      if ((!hasOwn || belongsTo(site, page)) && seen.add(key(page.url()))) {
        (kinds.add(page.kind()) ? first : further).add(page.url());
      }
    }
    first.addAll(further);
    return first;
  }

  /** A chain often keeps its store locator on a host below its own. */
  private static boolean belongsTo(String site, Candidate page) {
    String other = page.url().site();
    return other.equals(site) || (page.kind().showsPlaces() && other.endsWith("." + site));
  }

  private static String key(WebUrl url) {
    String key =
        PageLinkClassifier.isSameWithAnyQuery(url)
            ? Texts.before('?', url.sourceKey())
            : url.sourceKey();
    return key.endsWith("/") ? key.substring(0, key.length() - 1) : key;
  }
}
