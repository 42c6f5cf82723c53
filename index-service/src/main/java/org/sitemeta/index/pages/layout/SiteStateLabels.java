package org.sitemeta.index.pages.layout;

import java.util.Map;

/** A profile's state in plain words. */
public final class SiteStateLabels {
  private static final Map<String, Wording> WORDINGS =
      Map.of(
          "ok", new Wording("Readable", "The site was read."),
          "empty",
              new Wording(
                  "Empty",
                  "The home page is missing, is a stub, or shows nothing without scripts."),
          "parked",
              new Wording("Parked", "The domain is for sale, or shows a server's default page."),
          "blocked", new Wording("Blocked", "The site answers with a bot check or an error page."),
          "moved", new Wording("Moved", "The home page redirects to another domain."),
          "disallowed",
              new Wording("Not allowed", "The site's robots.txt does not let us read it."),
          "unreachable", new Wording("Unreachable", "The site could not be reached."));

  private record Wording(String label, String explanation) {}

  private SiteStateLabels() {}

  public static String label(String state) {
    return wording(state).label;
  }

  /** Returns a sentence. */
  public static String explanation(String state) {
    return wording(state).explanation;
  }

  private static Wording wording(String state) {
    return WORDINGS.getOrDefault(state, new Wording(state, ""));
  }
}
