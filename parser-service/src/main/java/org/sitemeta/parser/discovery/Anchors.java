package org.sitemeta.parser.discovery;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.markup.Words;

/** Reads the links of a page and its {@code base}. */
final class Anchors {
  private static final int MAX_TEXT = 200;

  private final Tags tags;
  private final Consumer<Anchor> found;
  private final StringBuilder text = new StringBuilder();
  private @Nullable Anchor open;
  private String base = "";

  private Anchors(String html, Consumer<Anchor> found) {
    this.tags = new Tags(html);
    this.found = found;
  }

  /** Hands over each link, and returns the first {@code base} as written, or the empty string. */
  static String read(String html, Consumer<Anchor> found) {
    Anchors anchors = new Anchors(html, found);
    while (anchors.tags.next()) {
      anchors.step();
    }
    anchors.close();
    return anchors.base;
  }

  private void step() {
    if (open != null && text.length() < MAX_TEXT) {
      text.append(tags.textBefore(MAX_TEXT));
      if (tags.is("img")) {
        text.append(' ').append(tags.attribute("alt")).append(' ');
      }
    }
    if (tags.is("a")) {
      close();
      open = anchor(true);
    } else if (tags.is("/a")) {
      close();
    } else if (tags.is("link") || tags.is("area")) {
      Anchor anchor = anchor(tags.is("area"));
      if (anchor != null) {
        found.accept(anchor);
      }
    } else if (base.isEmpty() && tags.is("base")) {
      base = tags.attribute("href");
    }
  }

  private @Nullable Anchor anchor(boolean visible) {
    String href = tags.attribute("href");
    if (href.isEmpty() || href.startsWith("#")) {
      return null;
    }
    List<String> rel = Words.of(lower(tags.attribute("rel")));
    String type = lower(tags.attribute("type"));
    int parameters = type.indexOf(';');
    return new Anchor(
        href,
        rel,
        parameters < 0 ? type : type.substring(0, parameters).strip(),
        lower(tags.attribute("title")),
        tags.is("area") ? lower(tags.attribute("alt")) : "",
        visible);
  }

  private void close() {
    if (open != null) {
      String words = lower(Words.fold(Tags.decode(text.toString())));
      found.accept(new Anchor(open.href(), open.rel(), open.type(), open.title(), words, true));
      open = null;
      text.setLength(0);
    }
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
