package org.sitemeta.index.pages.site;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.socials.SocialAccount;
import org.sitemeta.common.socials.SocialUrls;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.api.profiles.HistoryPage.HistoryEntry;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.layout.SiteStateLabels;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.schemas.FieldChange;

/**
 * What one version of a profile changed. A version without changes is the first.
 *
 * @param leftOut such words as {@code 2 more changes}, or the empty text
 */
record VersionView(Instant changedAt, List<Change> changes, String leftOut) {
  private static final int BRIEF_CHANGES = 3;
  private static final int BRIEF_TEXT = 70;
  private static final String SEPARATOR = "; ";
  private static final Set<String> LISTS =
      Set.of(
          "references",
          "phones",
          "faxes",
          "emails",
          "socials",
          "categories",
          "identifiers",
          "feeds");

  /** Of a list, only the values that went and those that came. */
  record Change(String label, String removed, String added) {}

  static VersionView brief(HistoryEntry entry) {
    return of(entry, BRIEF_CHANGES, BRIEF_TEXT);
  }

  static VersionView whole(HistoryEntry entry) {
    return of(entry, Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  private static VersionView of(HistoryEntry entry, int maxChanges, int maxText) {
    int leftOut = entry.changes().size() - maxChanges;
    return new VersionView(
        entry.changedAt(),
        entry.changes().stream().limit(maxChanges).map(each -> change(each, maxText)).toList(),
        leftOut > 0 ? Labels.count(leftOut, "more change") : "");
  }

  private static Change change(FieldChange change, int maxText) {
    String field = change.getField();
    List<String> before = values(field, change.getBefore());
    List<String> after = values(field, change.getAfter());
    return new Change(
        ProfileLabels.label(field),
        Truncation.abbreviate(difference(field, before, after), maxText),
        Truncation.abbreviate(difference(field, after, before), maxText));
  }

  private static List<String> values(String field, @Nullable String text) {
    if (text == null) {
      return List.of();
    }
    return LISTS.contains(field) ? List.of(text.split(SEPARATOR, -1)) : List.of(text);
  }

  private static String difference(String field, List<String> values, List<String> others) {
    return values.stream()
        .filter(value -> !others.contains(value))
        .map(value -> inWords(field, value))
        .collect(Collectors.joining(SEPARATOR));
  }

  private static String account(String url) {
    SocialAccount account = SocialUrls.account(url);
    return account == null ? url : ProfileLabels.label(account.network()) + ": " + account.handle();
  }

  private static String inWords(String field, String value) {
    return switch (field) {
      case "phones", "faxes" -> ProfileLabels.phone(value).text();
      case "socials" -> account(value);
      case "state" -> SiteStateLabels.label(value);
      case "country" -> ProfileLabels.country(value);
      default -> value;
    };
  }
}
