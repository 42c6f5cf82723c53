package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.HtmlEntities;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.parser.values.placeholders.Placeholders;

/** The URLs that an entity gives, under schema.org's names for them. */
final class Links {
  /** Each relation, then the other names that mean it. */
  private static final List<List<String>> RELATIONS =
      List.of(
          List.of("url", "homepage"),
          List.of("sameAs"),
          List.of("logo"),
          List.of("image", "photo"),
          List.of("hasMap", "map"),
          List.of("hasMenu", "menu"),
          List.of("mainEntityOfPage"));

  private static final List<String[]> NAMES =
      RELATIONS.stream()
          .map(names -> names.stream().map(n -> n.toLowerCase(Locale.ROOT)).toArray(String[]::new))
          .toList();

  private Links() {}

  static void addTo(AdjunctDraft draft, Entity entity, Page page) {
    for (int i = 0; i < RELATIONS.size(); i++) {
      String relation = RELATIONS.get(i).get(0);
      for (String href : all(entity, page, NAMES.get(i))) {
        boolean image = relation.equals("logo") || relation.equals("image");
        boolean unfilled = relation.equals("sameAs") && href.equals(page.url() + '#');
        if (unfilled || (image && UrlFaults.isNoImage(href, page.url()))) {
          PropertyValues.warnOfPlaceholder(href, page);
        } else {
          draft.link(
              relation,
              relation.equals("sameAs") ? UrlFaults.withoutOwnOrigin(href, page.url()) : href,
              null);
        }
      }
    }
  }

  /** The entity's own web address, or null. */
  static @Nullable String url(Entity entity, Page page) {
    return first(entity, page, "url", "homepage");
  }

  static @Nullable String first(Entity entity, Page page, String... names) {
    List<String> urls = all(entity, page, names);
    return urls.isEmpty() ? null : urls.get(0);
  }

  private static List<String> all(Entity entity, Page page, String... names) {
    List<String> urls = new ArrayList<>(1);
    for (Value value : entity.values(names)) {
      // A site's url may be the @id of another entity, which has a url of its own.
      boolean described =
          value instanceof Entity inner && !inner.isEmpty() && !names[0].equals("url");
      List<Value> inside = described ? ((Entity) value).values("contenturl", "url") : List.of();
      String url = href(inside.isEmpty() ? value : inside.get(0), page);
      if (url != null) {
        urls.add(url);
      }
    }
    return urls;
  }

  /** The absolute URL with a doubled origin mended, or null if it cannot be real. Both warn. */
  static @Nullable String checked(String written, Page page) {
    String url = UrlFaults.withoutDoubledOrigin(written);
    if (UrlFaults.cannotBeReal(url, page.url())) {
      PropertyValues.warnOfPlaceholder(written, page);
      return null;
    }
    if (url.length() < written.length()) {
      page.warnAbout(
          written,
          "url-doubled-origin",
          "The URL "
              + Texts.quote(written)
              + " starts twice: leave out the first scheme and host.");
    }
    return url;
  }

  private static @Nullable String href(Value value, Page page) {
    String written = value.text();
    String text = written == null ? "" : HtmlEntities.decodeFully(written.strip());
    if (text.isEmpty()) {
      return null;
    }
    if (value instanceof Value.Literal && isProse(text)) {
      if (Placeholders.isPlaceholderUrl(text)) {
        PropertyValues.warnOfPlaceholder(text, page);
      }
      return null;
    }
    String url = page.resolve(text.startsWith("www.") ? "//" + text : text);
    return Vocabulary.isWeb(url) ? checked(url, page) : null;
  }

  private static boolean isProse(String text) {
    return !Vocabulary.isWeb(text)
        && (text.contains(" ")
            || Placeholders.isPlaceholder(text)
            || (text.indexOf('/') < 0 && text.indexOf('.') < 0));
  }
}
