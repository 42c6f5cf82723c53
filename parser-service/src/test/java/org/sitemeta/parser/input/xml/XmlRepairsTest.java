package org.sitemeta.parser.input.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.parser.Samples.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.ParseResult;

class XmlRepairsTest {
  private static final String START = "<rss version=\"2.0\"><channel><link/><description/>\n";
  private static final String END = "\n<ttl>x</ttl></channel></rss>";

  private static String title(ParseResult result) {
    return result.adjuncts().get(0).getTitle();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <title>R & D</title>                          | R & D    | bare-ampersand
          <title>a?b=1&c=2;</title>                     | a?b=1&c=2; | bare-ampersand
          <title>caf&eacute;</title>                    | café     | html-entity
          <title>a&#0;b</title>                         | ab       | control-character
          <title>&#55357;&#56832;</title>               | 😀       | split-character
          <title>1 < 2</title>                          | 1 < 2    | bare-bracket
          <title>to <a@b.test></title>                  | to <a@b.test> | bare-bracket
          <title a=”1” b=“2”>“A”</title>                | “A”      | curly-quotes
          <title a="1”>A</title><docs b="2"/>           | A        | curly-quotes
          <title a=1>A</title>                          | A        | unquoted-attribute
          <title>A</TITLE>                              | A        | name-case
          <TITLE>A</TITLE>                              | A        | name-case
          <title>A<br>B</title>                         | A B      | unclosed-html
          <title>A</title><!-- a -- b -->               | A        | bad-comment
          <title>A</title><dc:rights/>                  | A        | undeclared-prefix
          """)
  void aFaultIsRepairedWithAWarningAndLinesKeepTheirNumbers(
      String line, String title, String code) {
    ParseResult result = Samples.file(START + line + END);

    assertThat(title(result)).isEqualTo(title);
    assertThat(faults(result)).containsExactly(code + "@2", "bad-value@3");
  }

  @Test
  void whatStandsAroundTheRootIsDropped() {
    ParseResult result =
        Samples.file(
            "\r\n\r\n<?xml version=\"1.0\"?>"
                + START
                + "<title>A\0</title>"
                + END
                + "\nServed in 3 ms");

    assertThat(faults(result))
        .containsExactly(
            "text-before-declaration@3", "control-character@4", "bad-value@5", "text-after-root@6");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Notice: no cache\n", "<br />\n<b>Warning</b>: no cache<br />"})
  void aServersWarningBeforeTheDeclarationIsDropped(String warning) {
    ParseResult result =
        Samples.file(warning + "<?xml version='1.0'?>" + START + "<title>A</title>" + END);

    assertThat(faults(result)).containsExactly("text-before-declaration@2", "bad-value@4");
  }

  @Test
  void aRepairAltersNeitherCdataNorCorrectText() {
    String right =
        "<title/><docs a='say “x” b=\"1\"' c=\"“y”\"><![CDATA[& &nbsp; <a b=”c”>]]>&amp;lt;<!--\n-->&#233;</docs>";

    assertThat(Samples.file(START + right + END + "junk").entries())
        .isEqualTo(Samples.file(START + right + END).entries())
        .isNotEmpty();
  }

  @Test
  void everyCutOfAFileIsInvalid() {
    String file =
        "<?xml version='1.0'?>"
            + START
            + "<title a='b'>R & D<![CDATA[x]]><!-- y --></title><item><title>A</title></item>"
            + END;

    for (int length = 5; length < file.length(); length++) {
      assertThat(Samples.file(file.substring(0, length)).reason())
          .as("at " + length)
          .isEqualTo("cut-off");
    }
  }

  @Test
  void aMissingEndTagIsNamedWithItsLine() {
    ParseResult result = Samples.file(START + "<item><title>A</title>" + END);

    assertThat(faults(result)).containsExactly("malformed-xml@3");
    assertThat(result.message()).contains("<item> of line 2");
  }

  @Test
  void ownEntitiesAreExpandedAndExternalOnesNeverLoaded(
      @org.junit.jupiter.api.io.TempDir Path folder) throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.txt"), "loaded");
    String doctype =
        "<!DOCTYPE rss SYSTEM '%1$s' [<!ENTITY a 'x&b;'><!ENTITY b \"y>\"><!ENTITY c SYSTEM '%1$s'>]>"
            .formatted(outside.toUri());
    ParseResult result = Samples.file(doctype + START + "<title>&a;&c;</title>" + END);

    assertThat(title(result)).isEqualTo("xy>");
    assertThat(faults(result)).containsExactly("external-entity@2", "bad-value@3");
  }

  @Test
  void entitiesThatMultiplyOrLoopEndInANamedOutcome() {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 ''><!ENTITY loop '&loop;'>");
    for (int i = 1; i < 12; i++) {
      entities.append("<!ENTITY e%d '%s'>".formatted(i, ("&e" + (i - 1) + ";").repeat(10)));
    }

    for (String name : List.of("e11", "loop")) {
      assertThat(
              Samples.file("<!DOCTYPE rss [" + entities + "]>" + START + "&" + name + ";" + END)
                  .reason())
          .isEqualTo("entity-expansion");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "&"})
  void deepNestingEndsInANamedOutcome(String fault) {
    assertThat(Samples.file(START + fault + "<x>".repeat(100_000)).reason()).isEqualTo("too-deep");
  }
}
