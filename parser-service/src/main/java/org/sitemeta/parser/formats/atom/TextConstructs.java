package org.sitemeta.parser.formats.atom;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.feed.ExtensionElements;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.text.PlainText;

/** Reads text constructs and content (RFC 4287 sections 3.1 and 4.1.3) as plain text. */
final class TextConstructs {
  private TextConstructs() {}

  /** Returns null for what is empty or no text, such as an image. */
  static @Nullable String text(XmlElement element) {

    String type =
        Objects.requireNonNullElse(element.value("type"), "text").toLowerCase(Locale.ROOT);
    if (element.hasChildren()) {
      // Some publishing tools wrap escaped HTML in a div.
      List<XmlElement> children = element.children();
      boolean wrapped =
          type.equals("html")
              && children.size() == 1
              && children.get(0).name().equals("div")
              && !children.get(0).hasChildren();
      return wrapped ? PlainText.ofHtml(element.text()) : ExtensionElements.html(element);
    }
    boolean binary = type.contains("/") && !type.startsWith("text/") && !type.endsWith("xml");
    if (binary && !type.equals("application/octet-stream")) {
      return null;
    }
    String mode = Objects.requireNonNullElse(element.value("mode"), "");
    String text = binary || mode.equals("base64") ? decoded(element.text()) : element.text();
    // The text in XHTML has been unescaped already, unless Atom 0.3's mode says otherwise.
    boolean html =
        binary || (type.contains("html") && (!type.contains("xhtml") || mode.equals("escaped")));
    return html ? PlainText.ofHtml(text) : PlainText.ofText(text);
  }

  private static @Nullable String decoded(String base64) {
    try {
      String text = new String(Base64.getMimeDecoder().decode(base64), UTF_8);
      return text.chars().anyMatch(c -> c < '\t' || c == 0xfffd) ? null : text;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
