package org.sitemeta.parser.formats.ibl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.ibl.DecodedValue.Form;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.text.Encodings;
import org.sitemeta.parser.text.Texts;

/** Reads values by their type and mode. It reports nothing: {@link StructureValidator} does. */
final class ValueDecoder {
  private final boolean escapedByDefault;

  /** The default mode is {@code xml} in version 1.0, and {@code escaped} in 1.1. */
  ValueDecoder(boolean escapedByDefault) {
    this.escapedByDefault = escapedByDefault;
  }

  /** Returns the value; null if it should be base 64 and is not. */
  @Nullable DecodedValue read(IblElement part) {
    XmlElement content = part.content;
    if (part.text != null || content == null) {
      return part.text == null ? DecodedValue.NONE : new DecodedValue(part.text, Form.TEXT);
    }
    String type = part.type();
    String mode = part.mode();
    Form form = formOf(type);
    if (content.hasChildren()) {
      return new DecodedValue(content.innerXml().strip(), form == Form.HTML ? form : Form.XML);
    }
    String text = content.text().strip();
    if ("base64".equalsIgnoreCase(mode)) {
      return decode(text, form, type);
    }
    boolean escaped = mode == null ? escapedByDefault : !mode.equalsIgnoreCase("xml");
    return new DecodedValue(text, escaped && form != Form.BINARY ? form : Form.TEXT);
  }

  /** Returns the text that a reader would see; of alternatives, that of the one that fits best. */
  @Nullable String plain(IblElement part) {
    if (!MultipartAlternatives.isHolder(part)) {
      return Objects.requireNonNullElse(read(part), DecodedValue.NONE).plain();
    }
    return best(MultipartAlternatives.of(part), part.lang());
  }

  /** Returns the plain text of a holder's children of one name, in its own language if it can. */
  @Nullable String plain(IblElement holder, String name) {
    List<IblElement> parts = MultipartAlternatives.named(holder, name);
    return parts.size() == 1 ? plain(parts.get(0)) : best(parts, holder.lang());
  }

  private @Nullable String best(List<IblElement> parts, @Nullable String language) {
    String best = null;
    int bestRank = Integer.MAX_VALUE;
    for (IblElement part : parts) {
      String tag = part.lang();
      boolean foreign = language != null && !language.equalsIgnoreCase(tag);
      int rank = (foreign ? Form.values().length : 0) + rank(formOf(part.type()));
      String text =
          rank < bestRank
              ? Objects.requireNonNullElse(read(part), DecodedValue.NONE).plain()
              : null;
      if (text != null) {
        best = text;
        bestRank = rank;
      }
    }
    return best;
  }

  private static int rank(Form form) {
    return switch (form) {
      case TEXT -> 0;
      case HTML -> 1;
      case XML, BINARY -> 2;
    };
  }

  private static Form formOf(@Nullable String mediaType) {
    if (mediaType == null) {
      return Form.TEXT;
    }
    String type = mediaType.toLowerCase(Locale.ROOT);
    int parameters = type.indexOf(';');
    type = parameters < 0 ? type : type.substring(0, parameters).strip();
    if (type.contains("html")) {
      return Form.HTML;
    }
    if (type.endsWith("xml")) {
      return Form.XML;
    }
    return type.startsWith("text") ? Form.TEXT : Form.BINARY;
  }

  private static @Nullable DecodedValue decode(String text, Form form, @Nullable String type) {
    String digits = Objects.requireNonNullElse(Texts.normalizeSpace(text), "").replace(" ", "");
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(digits);
    } catch (IllegalArgumentException e) {
      return null;
    }
    return form == Form.BINARY
        ? new DecodedValue(digits, form)
        : new DecodedValue(new String(Encodings.decode(bytes, type).utf8(), UTF_8), form);
  }
}
