package org.sitemeta.index.submissions;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;

/** Reads a submission's options from text: JSON fields or query parameters. */
public final class SubmissionOptionsParser {
  public static final List<String> NAMES =
      List.of("action", "reference", "urgent", "refresh", "onlyIfNew", "block");

  /** Gives the text of the option of that name, or null if it is not set. */
  public interface Source {
    @Nullable String get(String name);
  }

  private SubmissionOptionsParser() {}

  /**
   * Returns a copy of the defaults with the source's options in their place.
   *
   * @throws IllegalArgumentException naming the option that is wrong
   */
  public static Submission override(Submission defaults, Source source) {
    String reference = source.get("reference");
    String fault = SubmissionMessage.faultOfReference(reference);
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
    Action action = action(source.get("action"), defaults.getAction());
    return new Submission(
        defaults.getTarget(),
        action,
        reference == null ? defaults.getReference() : reference,
        flag(source, "urgent", defaults.getUrgent()),
        flag(source, "refresh", defaults.getRefresh()),
        flag(source, "onlyIfNew", defaults.getOnlyIfNew()),
        // In a list to harvest, a field of this name is the list's own.
        action == Action.FORGET && flag(source, "block", defaults.getBlock()),
        false);
  }

  private static Action action(@Nullable String text, Action fallback) {
    if (text == null) {
      return fallback;
    }
    return switch (text.strip().toUpperCase(Locale.ROOT)) {
      case "HARVEST" -> Action.HARVEST;
      case "FORGET" -> Action.FORGET;
      default -> throw new IllegalArgumentException("\"action\" must be HARVEST or FORGET");
    };
  }

  private static boolean flag(Source source, String name, boolean fallback) {
    String text = source.get(name);
    if (text == null) {
      return fallback;
    }
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw new IllegalArgumentException("\"" + name + "\" must be true or false");
    };
  }
}
