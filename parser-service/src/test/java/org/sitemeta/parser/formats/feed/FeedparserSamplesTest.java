package org.sitemeta.parser.formats.feed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Link;
import org.sitemeta.testing.Outside;

/**
 * Runs feedparser's cases. Each expectation on a field that we map is compared with that field, as
 * plain text. Any other that is the document's own text must be found in the statements.
 */
class FeedparserSamplesTest {
  private static final Pattern EXPECT = Pattern.compile("Expect:\\s*(.*)");
  private static final Pattern HEADER = Pattern.compile("Header:\\s*Content-type:\\s*(.*)");
  private static final Pattern CLAUSE =
      Pattern.compile(
          "(feed|entries\\[0])((?:\\[[^]]+])+) == (\"\"\".*\"\"\"|'(?:\\\\.|[^'])*'|\"[^\"]*\"|\\([\\d, ]+\\))");

  /** These test only a version or an encoding. To us, a feed without a channel is none. */
  private static final Pattern BARE_ROOT = Pattern.compile("<(rss|rdf:RDF)[^>]*>\\s*</\\1>");

  /** Each is explained in docs/formats/feeds.md. */
  private static final Set<String> DISAGREEMENTS =
      Set.of("rss/newlocation.xml", "encoding/bozo_invalid-bytes-with-bom.xml");

  private final Set<String> disagreeing = new TreeSet<>();
  private final List<String> details = new ArrayList<>();
  private int files;
  private int mapped;
  private int kept;
  private int bare;

  @Test
  void theCasesAgreeButForTheListedOnes() throws IOException {
    for (String folder : List.of("rss", "rdf", "atom10", "encoding")) {
      try (Stream<Path> list = Files.list(Outside.shared("samples/feedparser/" + folder))) {
        for (Path file : list.sorted().toList()) {
          check(folder + '/' + file.getFileName(), Files.readAllBytes(file));
        }
      }
    }

    assertThat(disagreeing).as(String.join("\n", details)).hasSameElementsAs(DISAGREEMENTS);
    assertThat(List.of(files, bare, mapped, kept)).containsExactly(522, 49, 233, 152);
  }

  private void check(String name, byte[] bytes) {
    files++;
    String source = new String(bytes, ISO_8859_1).replace("\0", "");
    Matcher header = HEADER.matcher(source);
    ParseInput input =
        ParseInput.file(bytes, "http://example.com/feed", header.find() ? header.group(1) : null);
    ParseResult result = Samples.parse(input, Options.DEFAULT);
    if (source.contains("not bozo") && Samples.faults(result).contains("wrong-encoding")) {
      disagree(name, "its encoding is taken to be wrong");
    }
    if (result.outcome() != Outcome.PARSED) {
      if (BARE_ROOT.matcher(source).find()) {
        bare++;
      } else {
        disagree(name, result.message());
      }
      return;
    }
    Matcher expect = EXPECT.matcher(source);
    Matcher clause = CLAUSE.matcher(expect.find() ? expect.group(1) : "");
    while (clause.find()) {
      String kind = clause.group(1).equals("feed") ? "channel" : "item";
      if (result.adjuncts().stream().noneMatch(each -> each.getKind().equals(kind))) {
        disagree(name, "there is no " + kind);
        return;
      }
      Adjunct adjunct = Samples.ofKind(result, kind);
      String field =
          clause.group(2).replaceAll("\\[\\d]|['\\[]", "").replace(']', '.').replaceAll("\\.$", "");
      compare(name, field, literal(clause.group(3)), adjunct, source);
    }
  }

  private void compare(String name, String field, String expected, Adjunct adjunct, String source) {
    // Beside a summary, the content is no part of ours.
    List<String> ours =
        field.equals("content.value") && source.contains("<summary") ? null : ours(field, adjunct);
    if (ours != null) {
      mapped++;
      boolean plain = source.contains("type=\"text\"") || source.contains("type=\"text/plain\"");
      boolean prose = field.matches("(title|description|summary|subtitle|tagline|content).*");
      boolean html = prose && !plain && (expected.contains(">") || expected.contains("&"));
      if (!ours.contains(html ? Jsoup.parse(expected).text() : expected)) {
        disagree(name, field + " is " + ours + ", not " + expected);
      }
    } else if (!field.endsWith("_parsed") && source.lastIndexOf(expected) > source.indexOf("-->")) {
      kept++;
      if (adjunct.getStatements().stream().noneMatch(each -> each.getObject().contains(expected))) {
        disagree(name, field + " is in no statement: " + expected);
      }
    }
  }

  private static List<String> ours(String field, Adjunct adjunct) {
    Stream<?> values =
        switch (field) {
          case "title", "title_detail.value" -> Stream.of(adjunct.getTitle());
          case "description",
              "summary",
              "subtitle",
              "tagline",
              "summary_detail.value",
              "subtitle_detail.value",
              "content.value" ->
              Stream.of(adjunct.getDescription());
          case "link" -> Stream.of(adjunct.getSubject());
          case "published_parsed", "created_parsed" -> Stream.of(adjunct.getPublishedAt());
          case "updated_parsed" -> Stream.of(adjunct.getUpdatedAt());
          case "category", "tags.term" ->
              adjunct.getFacets().stream().map(facet -> String.join("/", facet.getPath()));
          case "links.href", "enclosures.href", "enclosures.url", "comments" ->
              adjunct.getLinks().stream().map(Link::getHref);
          case "links.rel" -> adjunct.getLinks().stream().map(Link::getRel);
          case "links.title" -> adjunct.getLinks().stream().map(Link::getTitle);
          default ->
              field.matches("(author|publisher|contributor)(s|_detail)\\.\\w+")
                  ? people(field, adjunct)
                  : null;
        };
    return values == null ? null : values.map(value -> Objects.toString(value, "")).toList();
  }

  private static Stream<String> people(String field, Adjunct adjunct) {
    return adjunct.getContacts().stream()
        .filter(each -> field.startsWith(each.getRole()))
        .map(
            each ->
                field.endsWith("name")
                    ? each.getName()
                    : field.endsWith("email") ? each.getEmail() : each.getUrl());
  }

  /** Reads a Python string, or a time tuple as an instant. */
  private static String literal(String python) {
    if (python.startsWith("(")) {
      Object[] parts =
          Arrays.stream(python.split("\\D+", -1)).skip(1).limit(6).map(Integer::valueOf).toArray();
      return "%04d-%02d-%02dT%02d:%02d:%02dZ".formatted(parts);
    }
    int quotes = python.startsWith("\"\"\"") ? 3 : 1;
    return Pattern.compile("\\\\(?:u(\\p{XDigit}{4})|x(\\p{XDigit}{2}))")
        .matcher(python.substring(quotes, python.length() - quotes))
        .replaceAll(
            escape -> Character.toString(Integer.parseInt(escape.group().substring(2), 16)));
  }

  private void disagree(String name, String detail) {
    disagreeing.add(name);
    details.add(name + ": " + detail.replace("%", "%%"));
  }
}
