package org.sitemeta.parser.text;

import org.jspecify.annotations.Nullable;

/** A name and an e-mail address that were written as one text. */
public record NameAndEmail(@Nullable String name, @Nullable String email) {
  private static final String AROUND = " <>()[],;\"";

  /** Reads "address (name)", "name (address)", "name &lt;address&gt;", or either alone. */
  public static NameAndEmail of(@Nullable String written) {
    String text = Texts.normalizeSpace(written);
    int at = text == null ? -1 : text.indexOf('@');
    if (text == null || at < 0) {
      return new NameAndEmail(text, null);
    }
    int start = at;
    while (start > 0 && AROUND.indexOf(text.charAt(start - 1)) < 0) {
      start--;
    }
    int end = at;
    while (end < text.length() && AROUND.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    String address = text.substring(start, end);
    // A handle such as "@name", or a profile's URL, is no address.
    if (start == at || end == at + 1 || address.contains("/")) {
      return new NameAndEmail(text, null);
    }
    String rest =
        (text.substring(0, start) + text.substring(end)).replace("()", "").replace("<>", "");
    return new NameAndEmail(Texts.normalizeSpace(unwrapped(rest.strip())), Texts.email(address));
  }

  private static String unwrapped(String name) {
    boolean wrapped =
        name.length() > 1
            && ((name.startsWith("(") && name.endsWith(")"))
                || (name.startsWith("\"") && name.endsWith("\"")));
    String bare = wrapped ? name.substring(1, name.length() - 1) : name;
    return bare.endsWith(",") ? bare.substring(0, bare.length() - 1) : bare;
  }
}
