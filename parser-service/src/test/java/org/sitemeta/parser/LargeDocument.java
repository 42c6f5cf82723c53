package org.sitemeta.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;

/** Documents within the limits that take many times their size in memory, each in its own way. */
enum LargeDocument {
  RSS_TEXT(
      62,
      "<rss><channel><item><title>A</title><description>€",
      "word &amp; ",
      "</description><link>/a</link></item></channel></rss>"),
  RSS_CDATA(
      62,
      "<rss><channel><item><title>A</title><description><![CDATA[€",
      "<p>a word</p>",
      "]]></description></item></channel></rss>"),
  RSS_TO_REPAIR(
      62,
      "<rss><channel><item><title>A</title><description>\f",
      "a word & a word ",
      "</description></item></channel></rss>"),
  RSS_ATTRIBUTE(
      62,
      "<rss><channel><item><title>A</title><enclosure url='",
      "aaaaaaaa",
      "'/></item></channel></rss>"),
  RSS_COMMENT(62, "<rss><channel><!--", "a comment ", "--></channel></rss>"),
  RSS_ITEMS(
      11,
      "<rss><channel>",
      "<item><title>Item #</title><link>/item/#</link></item>",
      "</channel></rss>"),
  ATOM_XHTML(
      62,
      "<feed xmlns='http://www.w3.org/2005/Atom'><entry><content type='xhtml'><div>",
      "<p>€ " + "words ".repeat(20) + "</p>",
      "</div></content></entry></feed>"),
  JSON_FEED_TEXT(
      62,
      "{\"version\":\"https://jsonfeed.org/version/1\",\"items\":[{\"title\":\"A\",\"content_html\":\"",
      "wörd \\u20ac\\n",
      "\"}]}"),
  JSON_FEED_VALUES(
      8,
      "{\"version\":\"https://jsonfeed.org/version/1\",\"items\":[{\"id\":\"a\"",
      ",\"#\":{}",
      "}]}"),
  SITE_IDX_TEXT(
      62, "Name: large.test\nIndex: /a A\nDescription: €", "\n words and more words", "\n"),
  XFML_TOPICS(
      30,
      "<xfml version='1.0' url='http://large.test/'>",
      "<topic id='t#' facetid='f'><name>Topic #</name></topic>",
      "</xfml>"),
  MICRODATA_ITEMS(
      13,
      "<html><body>",
      "<div itemscope itemtype='http://schema.org/Thing'><b itemprop='name'>#</b></div>\n",
      "</body></html>"),
  RDFA_ITEMS(
      13,
      "<html><body vocab='http://schema.org/'>",
      "<div typeof='Thing'><b property='name'>#</b></div>" + " ".repeat(20),
      "</body></html>"),
  H_CARDS(
      13,
      "<html><body>",
      "<div class='h-card'><b class='p-name'>Person #</b></div>" + " ".repeat(20),
      "</body></html>"),
  JSON_LD_TEXT(
      62,
      "<html><script type='application/ld+json'>{\"@context\":\"https://schema.org\",\"@type\":\"Thing\",\"name\":\"A\",\"description\":\"€",
      "word &amp; ",
      "\"}</script>"),
  JSON_LD_ITEMS(
      13,
      "<html><script type='application/ld+json'>{\"@context\":\"https://schema.org\",\"@graph\":[{}",
      ",{\"@type\":\"Thing\",\"name\":\"#\"}",
      "]}</script>"),
  OPEN_GRAPH_TEXT(
      62,
      "<html><meta property='og:title' content='A'><meta property='og:description' content='€",
      "word &amp; ",
      "'>"),
  PLAIN_PAGE(
      62, "<html><title>A</title><body>€", "<p>Call # <a href='/#'>us</a></p>", "</body></html>");

  private final int megabytes;
  private final String head;
  private final String repeated;
  private final String tail;

  /** Each {@code #} in the repeated part becomes its number. */
  LargeDocument(int megabytes, String head, String repeated, String tail) {
    this.megabytes = megabytes;
    this.head = head;
    this.repeated = repeated;
    this.tail = tail;
  }

  /**
   * Writes each document into a folder and parses it, printing a line for each. The sizes are those
   * for a heap of 512 MiB, scaled to the heap at hand.
   */
  public static void main(String[] args) throws IOException {
    double scale = Integer.parseInt(args[1]) / 512.0;
    for (LargeDocument document : values()) {
      Path file = Path.of(args[0], document.name());
      document.write(file, (long) (scale * document.megabytes * 1e6));
      System.out.println(document + " " + outcome(Files.readAllBytes(file)));
    }
  }

  private static String outcome(byte[] bytes) {
    ParseResult result =
        Samples.parse(ParseInput.file(bytes, "https://large.test/", null), Options.DEFAULT);
    return result.reason() == null ? result.entries().size() + " records" : result.reason();
  }

  private void write(Path file, long size) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(head.getBytes(UTF_8));
      byte[] constant = repeated.contains("#") ? null : repeated.getBytes(UTF_8);
      long written = 0;
      for (int number = 0; written < size; number++) {
        byte[] part =
            constant != null
                ? constant
                : repeated.replace("#", Integer.toString(number)).getBytes(UTF_8);
        out.write(part);
        written += part.length;
      }
      out.write(tail.getBytes(UTF_8));
    }
  }
}
