package org.sitemeta.common.content;

import org.jspecify.annotations.Nullable;

/** The well-known files, which every site is asked for and few have. */
public final class OptionalFiles {
  private OptionalFiles() {}

  public static boolean isOne(String url) {
    return url.endsWith("/smbmeta.xml") || url.endsWith("/site.idx");
  }

  /**
   * Tells whether a source is such a file that was never there, and is answered with an error
   * status. Many servers say 403 or 500 for any path that they lack.
   */
  public static boolean isNotServed(String url, @Nullable String reason, boolean wasEverRead) {
    return isOne(url) && !wasEverRead && reason != null && reason.startsWith("http-");
  }
}
