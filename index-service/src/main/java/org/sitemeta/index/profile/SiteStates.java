package org.sitemeta.index.profile;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.PageTerms;

/** A site's state, from what came of its home page. */
public final class SiteStates {
  public static final String OK = "ok";
  public static final String EMPTY = PageTerms.EMPTY;
  public static final String PARKED = PageTerms.PARKED;
  public static final String BLOCKED = "blocked";
  public static final String MOVED = "moved";
  public static final String DISALLOWED = "disallowed";
  public static final String UNREACHABLE = "unreachable";

  private static final Set<String> REFUSALS =
      Set.of("http-401", "http-403", "http-406", "http-429", "http-451");

  private SiteStates() {}

  static String of(String site, SourceView home) {
    SourceResult source = home.source();
    String reason = Objects.requireNonNullElse(source.reason(), "");
    String state =
        switch (Objects.requireNonNullElse(source.outcome(), "")) {
          case "disallowed" -> DISALLOWED;
          case "ignored" -> reason.equals("noindex") ? DISALLOWED : EMPTY;
          case "failed" -> REFUSALS.contains(reason) ? BLOCKED : UNREACHABLE;
          case "invalid" ->
              PageTerms.isWall(reason) ? BLOCKED : source.adjuncts().isEmpty() ? EMPTY : OK;
          default ->
              home.isParked()
                  ? PARKED
                  : source.adjuncts().isEmpty() || home.hasState(EMPTY) ? EMPTY : OK;
        };
    // A platform's wall or robots.txt is not the site's, and the site has left all the same.
    boolean left =
        movedTo(site, source) != null
            && (state.equals(OK) || state.equals(EMPTY) || isOnOthersPlatform(site, source));
    return left ? MOVED : state;
  }

  /** Returns the other domain that the source redirects to, or null. */
  static @Nullable String movedTo(String site, SourceResult source) {
    String host = Sites.host(source.readAt());
    return host.isEmpty() || Sites.domain(host).equals(Sites.domain(site))
        ? null
        : Sites.domain(host);
  }

  /** Tells whether the source redirects to a page on a social network or the like. */
  static boolean isOnOthersPlatform(String site, SourceResult source) {
    return movedTo(site, source) != null && SharedPlatforms.contains(Sites.host(source.readAt()));
  }
}
