package org.sitemeta.parser.html.rdfa;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.text.Words;

/** The vocabulary and prefixes in force at an element, which turn attribute values into IRIs. */
record IriResolver(Page page, @Nullable String vocabulary, Map<String, String> prefixes) {

  /** Open Graph and its relatives look like RDFa, but are a format of their own. */
  private static final Set<String> SOCIAL_PREFIXES =
      Set.of(
          "al",
          "article",
          "book",
          "books",
          "business",
          "fb",
          "music",
          "og",
          "place",
          "product",
          "profile",
          "restaurant",
          "twitter",
          "video");

  /** Under a {@code vocab} these would become statements, though they are plain HTML. */
  private static final Set<String> HTML_TERMS =
      Set.of(
          "alternate",
          "apple-touch-icon",
          "bookmark",
          "canonical",
          "csp-nonce",
          "csrf-token",
          "dns-prefetch",
          "external",
          "icon",
          "manifest",
          "modulepreload",
          "next",
          "nofollow",
          "noopener",
          "noreferrer",
          "preconnect",
          "prefetch",
          "preload",
          "prev",
          "shortcut",
          "shortlink",
          "sponsored",
          "stylesheet",
          "ugc");

  /**
   * Whether a {@code property} attribute names anything but Open Graph. A bare term, such as the
   * common {@code stylesheet}, names nothing without a vocabulary.
   */
  static boolean beyondSocial(String property, boolean termsCount) {
    return Words.of(property).stream()
        .anyMatch(name -> !isSocial(name) && (termsCount || name.indexOf(':') >= 0));
  }

  private static boolean isSocial(String name) {
    int colon = name.indexOf(':');
    return name.startsWith("http://ogp.me/ns#")
        || (colon > 0
            && SOCIAL_PREFIXES.contains(name.substring(0, colon).toLowerCase(Locale.ROOT)));
  }

  /** These names with the element's own declarations. */
  IriResolver at(Element element) {
    String inner = vocabulary;
    Map<String, String> declared = new HashMap<>(0);
    for (Attribute attribute : element.attributes()) {
      String key = attribute.getKey();
      if (key.equals("vocab")) {
        String written = Vocabulary.canonical(attribute.getValue().strip());
        inner = written.isEmpty() ? null : page.resolve(written);
      } else if (key.startsWith("xmlns:")) {
        declared.putIfAbsent(key.substring("xmlns:".length()), attribute.getValue().strip());
      } else if (key.equals("prefix")) {
        declare(Words.of(attribute.getValue()), declared);
      }
    }
    if (declared.isEmpty()) {
      return new IriResolver(page, inner, prefixes);
    }
    page.spend(prefixes.size() * 16L);
    prefixes.forEach(declared::putIfAbsent);
    return new IriResolver(page, inner, declared);
  }

  private static void declare(List<String> words, Map<String, String> declared) {
    for (int i = 0; i + 1 < words.size(); i++) {
      String word = words.get(i);
      if (word.endsWith(":")) {
        declared.put(
            word.substring(0, word.length() - 1).toLowerCase(Locale.ROOT), words.get(i + 1));
      }
    }
  }

  /** The IRIs in a list of properties, relations or types. What cannot be expanded is left out. */
  List<String> expand(String attribute) {
    List<String> iris = new ArrayList<>(1);
    for (String name : Words.of(attribute)) {
      String iri = expandOne(name);
      if (iri != null) {
        page.spend(iri.length());
        iris.add(iri);
      }
    }
    return iris;
  }

  private @Nullable String expandOne(String name) {
    if (name.indexOf(':') < 0) {
      return vocabulary == null || HTML_TERMS.contains(name.toLowerCase(Locale.ROOT))
          ? null
          : vocabulary + name;
    }
    // WordPress links every page to its API with a relation that is an IRI.
    if (isSocial(name) || name.startsWith("https://api.w.org/")) {
      return null;
    }
    return Vocabulary.isWeb(name) || name.startsWith("urn:") ? name : curie(name);
  }

  /** The IRI or blank-node label in an {@code about} or {@code resource}. */
  String resource(String attribute) {
    String name = attribute.strip();
    if (name.startsWith("[") && name.endsWith("]")) {
      name = name.substring(1, name.length() - 1);
    }
    String iri = name.startsWith("_:") ? name : curie(name);
    return iri != null ? iri : page.resolve(name);
  }

  private @Nullable String curie(String name) {
    int colon = name.indexOf(':');
    if (colon <= 0 || name.startsWith("//", colon + 1)) {
      return null;
    }
    String prefix = name.substring(0, colon).toLowerCase(Locale.ROOT);
    String namespace = prefixes.getOrDefault(prefix, Vocabulary.prefix(prefix));
    return namespace == null ? null : Vocabulary.canonical(namespace) + name.substring(colon + 1);
  }
}
