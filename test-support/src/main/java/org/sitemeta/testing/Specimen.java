package org.sitemeta.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * A correct document of each format and dialect, with any number of invented items. Its template in
 * {@code specimens/} has a head, an item and a tail, with a line {@code ----} between them.
 */
public enum Specimen {
  SMBMETA("smbmeta", "/smbmeta.xml", Syntax.XML),
  SITE_IDX("site-idx", "/site.idx", Syntax.TEXT),
  ALIWEB("site-idx", "/site.idx", Syntax.TEXT),
  XFML("xfml", "/map.xml", Syntax.XML),
  XFML_CORE("xfml", "/map.xml", Syntax.XML),
  DATARSS("datarss", "/data.xml", Syntax.XML),
  DATARSS_BARE("datarss", "/data.xml", Syntax.XML),
  OPML("opml", "/feeds.opml", Syntax.XML),
  IBL("ibl", "/list.ibl", Syntax.XML),
  RSS("rss", "/feed.rss", Syntax.XML),
  ATOM("atom", "/feed.atom", Syntax.XML),
  JSON_FEED("json-feed", "/feed.json", Syntax.JSON),
  JSON_LD("json-ld", "/page", Syntax.JSON_IN_HTML),
  MICRODATA("microdata", "/page", Syntax.HTML),
  RDFA("rdfa", "/page", Syntax.HTML),
  OPENGRAPH("opengraph", "/page", Syntax.HTML),
  H_CARD("h-card", "/page", Syntax.HTML);

  /** What fills {@code {n}}, {@code {title}} and {@code {text}}. */
  public record Item(int number, String title, String text) {
    /** Returns an item of about 400 characters that its number fixes. */
    public static Item of(int number) {
      SplittableRandom random = new SplittableRandom(number);
      return new Item(number, words(random, 4) + ' ' + number, words(random, 60));
    }
  }

  private enum Syntax {
    XML("application/xml"),
    HTML("text/html"),
    JSON("application/feed+json"),
    JSON_IN_HTML("text/html"),
    TEXT("text/plain");

    final String mediaType;

    Syntax(String mediaType) {
      this.mediaType = mediaType;
    }

    String escape(String text) {
      return switch (this) {
        case XML, HTML ->
            text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
        case JSON, JSON_IN_HTML ->
            text.replace("\\", "\\\\").replace("\"", "\\\"").replace("<", "\\u003c");
        case TEXT -> text;
      };
    }
  }

  private static final List<String> WORDS =
      List.of(
          ("the a of and with from fresh green black tea leaf garden spring harvest river stone cup"
                  + " kettle slow roasted mountain village market morning light sweet bitter small"
                  + " batch paper box gift winter honey smoke orchid café")
              .split(" ", -1));

  private final String format;
  private final String path;
  private final Syntax syntax;

  Specimen(String format, String path, Syntax syntax) {
    this.format = format;
    this.path = path;
    this.syntax = syntax;
  }

  /** Returns the format of its adjuncts. */
  public String format() {
    return format;
  }

  public String domain() {
    return label() + ".test";
  }

  public String url() {
    return "http://" + domain() + path;
  }

  public String mediaType() {
    return syntax.mediaType;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Tells whether each item is an adjunct of its own, and not a part of the one that there is. */
  public boolean hasAdjunctForEachItem() {
    return this != SMBMETA && this != OPML && this != OPENGRAPH;
  }

  public String document(List<Item> items) {
    String[] parts = template().replace("{domain}", domain()).split("(?m)^----\n", -1);
    StringJoiner document = new StringJoiner(syntax == Syntax.JSON ? "," : "", parts[0], parts[2]);
    for (Item item : items) {
      document.add(
          parts[1]
              .replace("{n}", Integer.toString(item.number()))
              .replace("{digit}", Integer.toString(item.number() % 3))
              .replace("{text}", syntax.escape(item.text()))
              .replace("{title}", syntax.escape(item.title())));
    }
    return document.toString();
  }

  /** Returns the document with the first so many of {@link Item#of}, in UTF-8. */
  public byte[] withItems(int count) {
    List<Item> items = new ArrayList<>(count);
    for (int number = 0; number < count; number++) {
      items.add(Item.of(number));
    }
    return document(items).getBytes(UTF_8);
  }

  /** Returns a document of about this many bytes. */
  public byte[] ofSize(int bytes) {
    int perHundred = withItems(1100).length - withItems(1000).length;
    return withItems((int) Math.max(1, 100L * bytes / perHundred));
  }

  private String template() {
    try (InputStream in = Specimen.class.getResourceAsStream("/specimens/" + label() + ".txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String words(SplittableRandom random, int count) {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      text.add(WORDS.get(random.nextInt(WORDS.size())));
    }
    return text.toString();
  }
}
