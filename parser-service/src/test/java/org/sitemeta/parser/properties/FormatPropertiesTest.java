package org.sitemeta.parser.properties;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.properties.Readings.checked;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.testing.Specimen;
import org.sitemeta.testing.Specimen.Item;

/** What holds in every format. {@link Readings} checks each result, its way through Avro too. */
class FormatPropertiesTest {
  private static final String SEED = "20040212";

  private static final List<String> SPLINTERS =
      List.of(
          "<",
          ">",
          "&",
          "\"",
          "'",
          "/",
          "\\",
          "\0",
          "\r",
          "\n",
          "\n\n",
          ":",
          "#",
          "%",
          "{",
          "}",
          "[",
          "]",
          ",",
          "=",
          " ",
          "-",
          "..",
          "<!--",
          "<![CDATA[",
          "]]>",
          "<?",
          "&#0;",
          "&#xD800;",
          "\\ud800",
          "\\u0000",
          "&nbsp;",
          "\u00ff",
          "\u00e2\u0080\u009c",
          "\u00ed\u00a0\u0080",
          "99999999999",
          "-1",
          "<a>",
          "</a>",
          " xml:base='//'",
          " xmlns=''",
          " xml:lang=''",
          "<!DOCTYPE a [<!ENTITY b '&b;'>]>");

  /** Few numbers, so that identities collide; and letters that each tested encoding has. */
  @Provide
  Arbitrary<List<Item>> items() {
    Arbitrary<String> text =
        Arbitraries.strings()
            .withChars("abcXYZ019 éüß€“’&<>\"'\\/:;,#%")
            .ofMaxLength(30)
            .map(each -> "é" + each + "z");
    return Combinators.combine(Arbitraries.integers().between(0, 9), text, text)
        .as(Item::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(6);
  }

  @Property(seed = SEED)
  void aSpecimenHasNoFaultAndGivesItsItems(@ForAll Specimen specimen) {
    ParseResult result = checked(specimen, specimen.withItems(5), specimen.mediaType());

    assertThat(result.outcome()).isEqualTo(Outcome.PARSED);
    assertThat(result.diagnostics()).isEmpty();
    assertThat(result.adjuncts().stream().map(Adjunct::getFormat).distinct())
        .containsExactlyInAnyOrderElementsOf(
            specimen == Specimen.OPML
                ? List.of()
                : specimen.mediaType().equals("text/html")
                    ? List.of(specimen.format(), "html")
                    : List.of(specimen.format()));
    assertThat(result.adjuncts().toString() + result.links())
        .contains(specimen == Specimen.OPML ? "/data/4.xml" : Item.of(4).title());
  }

  @Property(seed = SEED, tries = 500)
  void reorderingItemsChangesNoAdjunct(
      @ForAll Specimen specimen, @ForAll("items") List<Item> drawn, @ForAll long order) {
    // In a page, blocks with one IRI are not two items but the parts of one.
    Set<Integer> numbers = new HashSet<>();
    List<Item> items =
        drawn.stream()
            .filter(item -> !specimen.mediaType().equals("text/html") || numbers.add(item.number()))
            .toList();
    List<Item> shuffled = new ArrayList<>(items);
    Collections.shuffle(shuffled, new Random(order));
    Map<String, String> before = byId(checked(specimen, specimen.document(items)));
    Map<String, String> after = byId(checked(specimen, specimen.document(shuffled)));

    assertThat(after.keySet()).isEqualTo(before.keySet());
    if (specimen.hasAdjunctForEachItem()) {
      assertThat(after).isNotEmpty().isEqualTo(before);
    }
  }

  @Provide
  Arbitrary<String> encodings() {
    return Arbitraries.of(
        "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252", "GB18030");
  }

  @Property(seed = SEED, tries = 500)
  void anotherEncodingChangesNoAdjunct(
      @ForAll Specimen specimen,
      @ForAll("items") List<Item> items,
      @ForAll("encodings") String encoding) {
    String document = specimen.document(items);
    boolean marked = encoding.startsWith("UTF");
    String relabelled = (marked ? "\ufeff" : "") + document.replace("UTF-8", encoding);
    String contentType = specimen.mediaType() + (marked ? "" : "; charset=" + encoding);

    assertThat(byId(checked(specimen, relabelled.getBytes(Charset.forName(encoding)), contentType)))
        .isEqualTo(byId(checked(specimen, document)));
  }

  @Property(seed = SEED, tries = 300)
  void otherLineEndsChangeNoAdjunct(
      @ForAll Specimen specimen, @ForAll("items") List<Item> items, @ForAll boolean withFeed) {
    // The second line of a text is indented, which continues a value of site.idx.
    boolean wraps = !specimen.mediaType().contains("json") && specimen != Specimen.JSON_LD;
    String document =
        specimen.document(
            items.stream()
                .map(
                    item ->
                        new Item(
                            item.number(), item.title(), item.text() + (wraps ? "\n more" : "")))
                .toList());

    assertThat(byId(checked(specimen, document.replace("\n", withFeed ? "\r\n" : "\r"))))
        .isEqualTo(byId(checked(specimen, document)));
  }

  @Property(seed = SEED, tries = 3000)
  void noDamageThrowsOutOfAParser(
      @ForAll Specimen specimen, @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int edits) {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(
            new String(
                specimen
                    .document(List.of(new Item(1, "Té", "a"), new Item(2, "b", "c")))
                    .getBytes(UTF_8),
                ISO_8859_1));
    for (int i = 0; i < edits; i++) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(40));
      switch (random.nextInt(3)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(random.nextInt(text.length() + 1), text.substring(from, to));
        default -> text.insert(from, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      }
    }

    assertThat(
            checked(specimen, text.toString().getBytes(ISO_8859_1), specimen.mediaType()).fault())
        .isNull();
  }

  @Property(seed = SEED, tries = 500)
  void noBytesThrowOutOfAParser(
      @ForAll Specimen specimen,
      @ForAll @Size(max = 200) byte[] bytes,
      @ForAll String contentType) {
    assertThat(checked(specimen, bytes, contentType).fault()).isNull();
  }

  @Property(seed = SEED, tries = 500)
  void anyCharactersGiveRecordsThatCanBeStored(
      @ForAll Specimen specimen, @ForAll String title, @ForAll String text) {
    assertThat(checked(specimen, specimen.document(List.of(new Item(1, title, text)))).fault())
        .isNull();
  }

  @Provide
  Arbitrary<Specimen> closed() {
    return Arbitraries.of(Specimen.class)
        .filter(each -> each.mediaType().startsWith("application/"));
  }

  @Property(seed = SEED, tries = 500)
  void aFileThatIsCutOffNeverStandsForTheWhole(
      @ForAll("closed") Specimen specimen, @ForAll long seed) {
    String document = specimen.document(List.of(Item.of(1), Item.of(2))).strip();

    assertThat(
            checked(specimen, document.substring(0, new Random(seed).nextInt(document.length())))
                .outcome())
        .isNotEqualTo(Outcome.PARSED);
  }

  private static Map<String, String> byId(ParseResult result) {
    Map<String, String> adjuncts = new TreeMap<>();
    for (ParseResult.Entry entry : result.entries()) {
      adjuncts.put(entry.adjunct().getAdjunctId(), entry.contentHash() + " " + entry.adjunct());
    }
    return adjuncts;
  }
}
