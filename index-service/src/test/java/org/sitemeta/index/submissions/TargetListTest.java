package org.sitemeta.index.submissions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.index.submissions.SubmissionMessage.Accepted;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;

class TargetListTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.test\nb.test",
        "\ufeffA.Test\r\n\r\nWWW.B.TEST.\r\n",
        "a.test\rb.test\r\u001a",
        "# mine\n  a.test  # the first, b.example\n\u00a0https://b.test/\u200b\n",
        "domain\na.test\nb.test\n",
        "1,a.test\n2,b.test\n",
        "1;a.test;test\n2;b.test;test\n",
        "1\ta.test\n2\tb.test\n",
        "1. a.test\n- b.test\n",
        "a.test, b.test",
        "rank,domain\n#N/A,a.test\n#3,left-out.test\n#DIV/0!,b.test",
        "```text\na.test\nb.test\n```",
        "# mine\n// all of them\n[\"a.test\", \"b.test\"]",
        "https://a.test/ https://b.test/",
        "<https://a.test/>\n'b.test'",
        "\"Acme, Inc.\",\"a.test\"\n\"Bolt\",b.test\n,,\n",
        "sep=;\nName;Web Site\nJ.Crew;a.test\n;\nBolt;b.test",
        "#,Domain,Note\n1,a.test,c.test\n2,b.test,\n",
        "Rank,TLD,Domain,IDN_Domain\n1,co.test,a.test,x.test\n2,co.test,b.test,y.test",
        "note,url\n\"two\nlines, c.test\",a.test\nnote,url\nnone,b.test",
        "[\"a.test\", {\"target\": \"b.test\", \"other\": 1}]",
        "\ufeff[\n  {\"target\": \"a.test\"},\n  {\"domain\": \"b.test\"},\n]",
        "{\"target\":\"a.test\"}\r\n\r\n{\"target\":\"b.test\"}\r\n",
        "{\n \"target\": \"a.test\"\n}\n{\n \"target\": \"b.test\"\n}",
      })
  void eachWayOfSavingAListGivesTheSameTargets(String list) throws IOException {
    assertThat(read(list.getBytes(UTF_8)))
        .extracting(entry -> describe(entry).replaceFirst("^\\d+ ", ""))
        .containsExactly("a.test", "b.test");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void theEncodingIsFoundFromTheBytes(String charset, boolean mark) throws IOException {
    String list = (mark ? "\ufeff" : "") + "domain\treference\r\nBücher.test\tMüller\r\n";
    assertThat(read(list.getBytes(Charset.forName(charset))))
        .extracting(TargetListTest::describe)
        .containsExactly("2 xn--bcher-kva.test (Müller)");
  }

  static Stream<Arguments> lists() {
    return Stream.of(
        arguments(
            "a.test\nnot one\n\nco.uk\nme@b.test\nc.test",
            "1 a.test|2! a host name cannot hold a space|4! \"co.uk\" is a public suffix, not a"
                + " domain|5! this is an e-mail address|6 c.test"),
        arguments(
            "Leads\nReference;Name;URL\n\"7;\"\"x\"\"\";A, B;a.test\n8;None;\n;;b.test",
            "1! \"leads\" is a single word or a public suffix|3 a.test (7;\"x\")"
                + "|4! the target's column is empty|5 b.test"),
        arguments("Firma,Netz,reference\nAcme,a.test,v1.x", "2 a.test (v1.x)"),
        arguments("domain,reference\na.test,=\"007\"\nb.test,#8", "2 a.test (007)|3 b.test (#8)"),
        arguments(
            "\"a.test\nb.test\n\"c.test\"", "1! a quotation mark has no partner|2 b.test|3 c.test"),
        arguments(
            "a.test, nonsense, b.test",
            "1 a.test|1! \"nonsense\" is a single word or a public suffix|1 b.test"),
        arguments(
            "a.test,bakery\nb.test, Acme\n3, c.test, bakery\nd.test, de",
            "1 a.test|2 b.test|3 c.test|4 d.test"),
        arguments("7,a..test", "1! each part of a host name has 1 to 63 characters"),
        arguments(
            "a.test, bad..test", "1 a.test|1! each part of a host name has 1 to 63 characters"),
        arguments(
            "bad..test a.test", "1! each part of a host name has 1 to 63 characters|1 a.test"),
        arguments(
            "co.uk;a.test;me@b.test",
            "1! \"co.uk\" is a public suffix, not a domain|1 a.test|1! this is an e-mail address"),
        arguments("a.test\tbad name.test", "1 a.test|1! a host name cannot hold a space"),
        arguments(
            "a..test,me@b.test",
            "1! each part of a host name has 1 to 63 characters|1! this is an e-mail address"),
        arguments("Acme Co.Ltd.,a.test,me@a.test,3.5,Inc.,2024-01-05T10:00:00.000Z", "1 a.test"),
        arguments("https://a.test/x,y.html;v=1#top", "1 https://a.test/x,y.html;v=1"),
        arguments("1,a.test/my feed.xml", "1 a.test/my%20feed.xml"),
        arguments(
            "{\"target\":\n{\"target\":\"a.test\",\"reference\":7}\n{\"target\":\"b.test\","
                + "\"urgent\":\"soon\"}\n{}",
            "1! the JSON is cut off|2 a.test (7)|3! \"urgent\" must be true or false"
                + "|4! the object has no \"target\""),
        arguments(
            "[\"a.test\",\n null,\n \"b.te",
            "1 a.test|2! expected an object with a \"target\", or a string"
                + "|3! the JSON is cut off; nothing after it was read"),
        arguments("PK\3\4....", "1! this is a workbook or a zip archive: send text, CSV or JSON"),
        arguments("a.test/\0\nb.test", "1! the target holds a NUL character|2 b.test"));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aBadLineIsNamedAndTheOthersGoOn(String list, String expected) throws IOException {
    assertThat(read(list.getBytes(UTF_8)))
        .extracting(TargetListTest::describe)
        .containsExactly(expected.split("\\|"));
  }

  @Test
  void anEndlessLineCostsOnlyItself() throws IOException {
    assertThat(read(("x".repeat(3 << 20) + "\na.test").getBytes(UTF_8)))
        .extracting(TargetListTest::describe)
        .containsExactly("1! the line is longer than 1048576 characters", "2 a.test");
  }

  private static List<Entry> read(byte[] list) throws IOException {
    List<Entry> entries = new ArrayList<>();
    TargetList.read(new ByteArrayInputStream(list), SubmissionMessage.defaults(), entries::add);
    return entries;
  }

  private static String describe(Entry entry) {
    if (entry instanceof Accepted accepted) {
      String reference = accepted.submission().getReference();
      return entry.line()
          + " "
          + accepted.target()
          + (reference == null ? "" : " (" + reference + ")");
    }
    return entry.line() + "! " + ((Refused) entry).reason();
  }
}
