package org.sitemeta.cli.branches;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An invented chain's site, as a map from URLs without their scheme to documents. */
final class ChainSite {
  static final String DOMAIN = "chain.test";

  /** Every page repeats the head office, in its footer and in its markup. */
  private static final String PAGE =
      """
      <!doctype html><html lang=en><title>%1$s</title>
      <script type=application/ld+json>{"@context":"https://schema.org","@type":"Organization",
      "name":"Chain","address":{"streetAddress":"1 Corporate Way","addressLocality":"Boston",
      "addressRegion":"MA","postalCode":"02110"}}</script>
      <nav><a href=/>Home</a> <a href=/about>About</a> <a href=/sale>Sale</a> <a href=/cart>Cart</a></nav>
      <main><h1>%1$s</h1>%2$s</main>
      <footer>Chain Inc., 1 Corporate Way, Boston, MA 02110</footer>""";

  final Map<String, String> documents = new HashMap<>();
  final Set<String> branches = new HashSet<>();

  ChainSite() {
    home("");
    page("/about", "<p>Since 1950.");
    page("/sale", links(List.of("/c/shoes", "/c/hats")));
  }

  static String key(String path) {
    return path.startsWith("/") ? DOMAIN + path : path;
  }

  /** Returns a name of letters alone, which differs for each number. */
  static String word(int number) {
    StringBuilder word = new StringBuilder("q");
    for (char digit : Integer.toString(number).toCharArray()) {
      word.append((char) ('a' + digit - '0')).append('o');
    }
    return word.toString();
  }

  static String address(int number) {
    return "<p>%d Harbor Street<br>Portland, ME %05d</p>"
        .formatted(number + 1, 4000 + number % 900);
  }

  static String links(Collection<String> paths) {
    return paths.stream()
        .map(path -> "<a href='https://" + key(path) + "'>More</a>")
        .collect(Collectors.joining());
  }

  void home(String body) {
    page("/", body);
  }

  String page(String path, String body) {
    documents.put(key(path), PAGE.formatted("Chain", body));
    return path;
  }

  /** Adds a branch's page: every other one has markup, and the rest only text. */
  String branch(String path) {
    int number = branches.size();
    branches.add(key(path));
    String markup =
        """
        <script type=application/ld+json>{"@context":"https://schema.org","@type":"Store",
        "name":"Chain %d","address":{"streetAddress":"%d Harbor Street","addressLocality":"Portland",
        "addressRegion":"ME","postalCode":"%05d"}}</script>"""
            .formatted(number, number + 1, 4000 + number % 900);
    return page(path, address(number) + "<p>Mon-Sat 9am-6pm" + (number % 2 == 0 ? markup : ""));
  }

  List<String> branches(int count, IntFunction<String> path) {
    return IntStream.range(0, count).mapToObj(path).map(this::branch).toList();
  }

  List<String> others(int count, IntFunction<String> path) {
    String other = PAGE.formatted("Thing", "<p>A fine thing.");
    List<String> paths = IntStream.range(0, count).mapToObj(path).toList();
    paths.forEach(each -> documents.put(key(each), other));
    return paths;
  }

  String sitemap(String path, List<List<String>> pages) {
    return list(path, "urlset", "url", pages.stream().flatMap(List::stream).toList());
  }

  String index(String path, List<String> sitemaps) {
    return list(path, "sitemapindex", "sitemap", sitemaps);
  }

  private String list(String path, String root, String entry, List<String> paths) {
    documents.put(
        key(path),
        paths.stream()
            .map(
                each ->
                    "<"
                        + entry
                        + "><loc>https://"
                        + key(each).replace("&", "&amp;")
                        + "</loc></"
                        + entry
                        + ">")
            .collect(Collectors.joining("", "<" + root + ">", "</" + root + ">")));
    return path;
  }
}
