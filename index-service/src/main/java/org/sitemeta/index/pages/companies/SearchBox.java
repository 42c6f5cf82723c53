package org.sitemeta.index.pages.companies;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.index.profile.Sites;

/**
 * What was typed into the front page's box.
 *
 * @param filter the filter of profiles that the text is a value of
 * @param address the host or URL in it, or null
 * @param fault why it is no domain although it looks like one, or the empty text
 */
record SearchBox(String filter, @Nullable String address, String fault) {
  private static final Pattern PHONE =
      Pattern.compile("(?![0-9]{5}-[0-9]{4}$)\\+?(?:[ ()./-]{0,3}[0-9]){7,17}");
  private static final Pattern EMAIL = Pattern.compile("[^\\s@/:]+@[^\\s@/:]+");
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)[a-z]+://.*|[^\\s/]+[.。](?:\\p{L}{2,}|xn--[a-z0-9-]+)\\.?(?:[:/?#]\\S*)?");

  static SearchBox read(String text) {
    if (PHONE.matcher(text).matches()) {
      return new SearchBox("phone", null, "");
    }
    if (EMAIL.matcher(text).matches()) {
      return new SearchBox("email", null, "");
    }
    if (!ADDRESS.matcher(text).matches()) {
      return new SearchBox("q", null, "");
    }
    try {
      Sites.of(text);
      return new SearchBox("q", text, "");
    } catch (BadTargetException e) {
      return new SearchBox("q", null, String.valueOf(e.getMessage()));
    }
  }
}
