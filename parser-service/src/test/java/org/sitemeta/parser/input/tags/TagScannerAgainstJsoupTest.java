package org.sitemeta.parser.input.tags;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.text.Encodings;
import org.sitemeta.testing.Outside;

/**
 * Some readers use our scanner and others jsoup's tree, so the two must see the same page: the same
 * elements with the same attributes, and the same text in each script. Order and repeats don't
 * count, since a tree builder moves and clones elements.
 */
class TagScannerAgainstJsoupTest {
  private static final List<String> ATTRIBUTES =
      List.of(
          "href src alt title rel type name property content class id itemscope itemtype itemprop typeof"
              .split(" ", -1));

  /** A tree builder merges repeats of these, or drops them outside their parents. */
  private static final Set<String> PLACED_BY_THE_TREE =
      Set.of(
          "html head body form table tbody thead tfoot tr td th col colgroup caption frame frameset"
              .split(" ", -1));

  @Test
  void theyAgreeOnRealPages() throws IOException {
    Map<String, List<String>> differences = new TreeMap<>();
    int pages = 0;
    for (String file : List.of("home.warc.gz", "contact.warc.gz")) {
      try (WarcReader archive = new WarcReader(Outside.shared("companies/" + file))) {
        for (WarcRecord record : archive) {
          if (record instanceof WarcResponse response) {
            byte[] body = response.http().body().stream().readAllBytes();
            differences.put(response.target(), differences(Encodings.decode(body, null).utf8()));
            pages++;
          }
        }
      }
    }

    differences.values().removeIf(List::isEmpty);
    assertThat(pages).isGreaterThan(1000);
    assertThat(differences).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!--><a href=a><!---><a href=b><!-- <a href=c> --!><a href=d>",
        "<!doctype html <a href=a><?php <a href=b> ?><a href=c></ <a href=d><![CDATA[<a href=e>]]>",
        "<script><!-- w('<script src=a></script><a href=b>') --></script><a href=c>",
        "<script><!-- w('<a href=b>') </script><a href=c>",
        "<script>'</scripts><a href=a>'</script ><a href=b>",
        "<script src=/a/><a href=b></script><a href=c>",
        "<script async/>w('<a href=b>')</script><a href=c>",
        "<xmp><a href=a></xmp><noembed><a href=b></noembed><noframes><a href=c></noframes>",
        "<image src=a><svg><image href=b /></svg><svg/><image src=c>",
        "<svg><![CDATA[ a > b <a href=a> ]]></svg><a href=b>",
        "<a href=a href=b title='&notit; &amp &#x80;' alt=a\"b class = c /id=d>",
        "<a href='a\r\nb'><a =href=c><a href=d"
      })
  void theyAgreeWhereTheStandardHasASpecialRule(String html) {
    assertThat(differences(html.getBytes(UTF_8))).isEmpty();
  }

  private static List<String> differences(byte[] utf8) {
    Set<String> scanned = scan(utf8);
    Set<String> parsed = parse(utf8);
    List<String> differences = new ArrayList<>();
    scanned.stream()
        .filter(each -> !parsed.contains(each))
        .limit(2)
        .forEach(each -> differences.add("only ours: " + Truncation.abbreviate(each, 200)));
    parsed.stream()
        .filter(each -> !scanned.contains(each))
        .limit(2)
        .forEach(each -> differences.add("only jsoup: " + Truncation.abbreviate(each, 200)));
    return differences;
  }

  private static Set<String> scan(byte[] utf8) {
    Set<String> elements = new TreeSet<>();
    for (TagScanner tags = new TagScanner(utf8); tags.next(); ) {
      if (utf8[tags.start() + 1] != '/') {
        int end = tags.start() + 1;
        while ((utf8[end] & 0xff) > ' ' && utf8[end] != '/' && utf8[end] != '>') {
          end++;
        }
        String name =
            tags.name() == TagScanner.name("img")
                ? "img"
                : tags.text(tags.start() + 1, end).toLowerCase(Locale.ROOT);
        TagScanner at = tags;
        add(
            name,
            key -> at.attribute(TagScanner.name(key)),
            name.equals("script") ? tags.content() : "",
            elements);
      }
    }
    return elements;
  }

  private static Set<String> parse(byte[] utf8) {
    Set<String> elements = new TreeSet<>();
    for (Element element : Jsoup.parse(new String(utf8, UTF_8)).getAllElements()) {
      add(
          element.normalName(),
          key -> element.attr(key).strip(),
          element.nameIs("script") ? element.data() : "",
          elements);
    }
    return elements;
  }

  private static void add(
      String name, UnaryOperator<String> attribute, String script, Set<String> elements) {
    StringBuilder said = new StringBuilder();
    for (String key : ATTRIBUTES) {
      String value = attribute.apply(key);
      said.append(value.isEmpty() ? "" : " " + key + '=' + value);
    }
    said.append(script.isEmpty() ? "" : " " + script.length() + " characters");
    if (!said.isEmpty() && !PLACED_BY_THE_TREE.contains(name)) {
      elements.add(name + said);
    }
  }

  @Test
  void aScriptThatXhtmlClosesDoesNotSwallowThePage() {
    assertThat(scan("<script src='a'/><a href=b><script src=c></script>".getBytes(UTF_8)))
        .containsExactly("a href=b", "script src=a", "script src=c");
  }
}
