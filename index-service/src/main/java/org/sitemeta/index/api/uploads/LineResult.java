package org.sitemeta.index.api.uploads;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Target;
import org.sitemeta.index.api.tables.RowResults;
import org.sitemeta.index.profile.SiteStates;
import org.sitemeta.index.store.TargetStateQuery.TargetState;

/**
 * What came of one line.
 *
 * @param reason the code that a download gives for it, if there is one
 * @param words a sentence for people, with no harvested text in it; may be empty
 */
public record LineResult(Kind kind, @Nullable String reason, String words) {
  static final LineResult WAITING = new LineResult(Kind.WAITING, RowResults.PENDING, "");
  private static final LineResult HARVESTED = new LineResult(Kind.DONE, null, "");
  private static final Set<String> WITHOUT_CONTENT =
      Set.of(SiteStates.EMPTY, SiteStates.PARKED, "no-structured-data");

  /** The names are stored. */
  public enum Kind {
    FAILED,
    /** The target answered, and had nothing to give. */
    EMPTY,
    WAITING,
    DONE,
    /** The line asks for nothing, as a header does. */
    SKIPPED
  }

  /** Tells whether the store had the line's target, so that a page can show more of it. */
  public boolean hasPage() {
    return kind != Kind.WAITING && !"not-kept".equals(reason) && !"blocked".equals(reason);
  }

  static LineResult of(Kind kind, String reason) {
    return new LineResult(kind, reason, Reasons.inWords(reason));
  }

  static LineResult skipped(String words) {
    return new LineResult(Kind.SKIPPED, null, words);
  }

  /** Returns the result of a target whose submission to harvest has been read. */
  public static LineResult of(Target target, TargetState state) {
    if (!state.submitted()) {
      return of(Kind.FAILED, "not-kept");
    }
    if (state.pending()) {
      return WAITING;
    }
    return target.isSite() ? ofSite(state) : ofSource(state);
  }

  /** The home page's own failure counts first, since a profile may keep older values. */
  private static LineResult ofSite(TargetState state) {
    String profile = state.profileState();
    if (SiteStates.MOVED.equals(profile)) {
      return of(Kind.DONE, SiteStates.MOVED);
    }
    LineResult home = ofSource(state);
    if (state.outcome() != null && home.kind == Kind.FAILED && !isGoodDespiteDamage(state)) {
      return home;
    }
    String reason = RowResults.reason(profile, state.reason());
    return reason == null ? HARVESTED : withoutRecords(reason);
  }

  /** A home page with broken markup still shows a name and a phone number. */
  private static boolean isGoodDespiteDamage(TargetState state) {
    return "invalid".equals(state.outcome()) && SiteStates.OK.equals(state.profileState());
  }

  private static LineResult ofSource(TargetState state) {
    String outcome = Objects.requireNonNullElse(state.outcome(), "no-result");
    return switch (outcome) {
      case "parsed", "unchanged" -> HARVESTED;
      case "alias" -> of(Kind.EMPTY, outcome);
      default -> withoutRecords(Objects.requireNonNullElse(state.reason(), outcome));
    };
  }

  private static LineResult withoutRecords(String reason) {
    return of(WITHOUT_CONTENT.contains(reason) ? Kind.EMPTY : Kind.FAILED, reason);
  }
}
