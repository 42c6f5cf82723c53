package org.sitemeta.parser.html.schemaorg;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.text.PlainText;

/** Takes the markup that content systems leave in a value out of it. */
final class Prose {
  /** Only a closed element or a line break shows markup: "a <b" and "<name>" are text. */
  private static final Pattern MARKUP =
      Pattern.compile("</[a-z][a-z0-9]{0,9}>|<br ?/?>", Pattern.CASE_INSENSITIVE);

  /** Translation plugins keep all languages in one value: "[:en]Bread[:de]Brot[:]". */
  private static final Pattern FIRST_TRANSLATION =
      Pattern.compile("[\\[{]:[a-z]{2}[\\]}](.+?)(?:[\\[{]:(?:[a-z]{2})?[\\]}]|$)");

  private Prose() {}

  static @Nullable String plain(@Nullable String written) {
    if (written == null) {
      return null;
    }
    String text = written;
    if (text.startsWith(":", 1)) {
      Matcher translation = FIRST_TRANSLATION.matcher(text);
      text = translation.lookingAt() ? translation.group(1) : text;
    }
    return text.indexOf('<') >= 0 && MARKUP.matcher(text).find() ? PlainText.ofHtml(text) : text;
  }
}
