package org.sitemeta.index.domain;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.common.identity.Roles;

/**
 * Skips a site's own pages that are not read yet once its profile is complete, where the operator
 * wants only as many as are needed.
 */
public final class CompleteProfileSkipRule {
  private static final SourceOutcome SKIPPED =
      new SourceOutcome(
          SourceOutcome.IGNORED,
          "profile-complete",
          "not fetched, since the site's profile has a phone and an address");

  private final Domain domain;
  private final List<Source> sources;

  private CompleteProfileSkipRule(Domain domain, List<Source> sources) {
    this.domain = domain;
    this.sources = sources;
  }

  /** Returns those among the sources that one site leads to. */
  public static CompleteProfileSkipRule among(Domain domain, List<Source> sources) {
    return new CompleteProfileSkipRule(domain, sources);
  }

  /** Returns what one visit may ask for: no such page beside a home page, and else only one. */
  static List<Source> oneAtATime(List<Source> due) {
    boolean pageAllowed = due.stream().noneMatch(CompleteProfileSkipRule::isHome);
    List<Source> asked = new ArrayList<>();
    for (Source source : due) {
      if (!isUnread(source)) {
        asked.add(source);
      } else if (pageAllowed) {
        asked.add(source);
        pageAllowed = false;
      }
    }
    return asked;
  }

  /** Tells whether some are due, and the home page has given what it has. */
  public boolean maySkip() {
    return sources.stream().anyMatch(CompleteProfileSkipRule::isUnread)
        && sources.stream().noneMatch(domain::isBeingFetched)
        && sources.stream().noneMatch(source -> isHome(source) && source.isWanted());
  }

  /** Gives each an outcome that says why it is not fetched. */
  public void skip(long now) {
    for (Source page : sources) {
      if (isUnread(page)) {
        page.recordOutcome(SKIPPED, now);
        page.stopWanting();
        page.scheduleAt(0);
      }
    }
    domain.markStatusOutdated();
    domain.completeIfDone(now);
  }

  private static boolean isUnread(Source source) {
    return source.role().equals(Roles.PAGE)
        && source.dueAt() != 0
        && !isStoreLocator(source)
        && (source.outcome() == null || SKIPPED.equals(source.outcome()));
  }

  private static boolean isStoreLocator(Source page) {
    DiscoveredLink link = page.reachability().link();
    return link != null && link.likely();
  }

  private static boolean isHome(Source source) {
    return source.role().equals(Roles.HOME);
  }
}
