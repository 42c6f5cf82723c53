package org.sitemeta.index.api.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sitemeta.index.api.tables.Tables.table;
import static org.sitemeta.index.api.tables.Tables.texts;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,site\n\"Rope, Inc.\",a.test\n",
        "name;site\r\nRope, Inc.;a.test\r\n\r\n\r\n",
        "name\tsite\rRope, Inc.\ta.test",
        "name|site\nRope, Inc.|a.test\n\u001a",
        "sep=:\r\nname:site\r\nRope, Inc.:a.test\r\n",
        "\ufeff\"name\",\"site\"\n \"Rope, Inc.\" , \"a.test\"\n"
      })
  void anyUsualDelimiterAndLineEndingGivesTheSameRows(String csv) throws IOException {
    assertThat(texts(table(csv)))
        .containsExactly(List.of("name", "site"), List.of("Rope, Inc.", "a.test"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '', Café Müller, false",
    "UTF-8, \ufeff, Café Müller, true",
    "UTF-16LE, \ufeff, Café Müller, true",
    "UTF-16BE, '', Café Müller, true",
    "UTF-32LE, \ufeff, Café Müller, true",
    "windows-1252, '', Café Größe’s, true",
    "windows-1251, '', Северная торговая компания и партнеры, true",
    "windows-31j, '', 株式会社みなとの自転車とパンのお店, true"
  })
  void theEncodingIsFoundOutAndAllButPlainUtf8GetsAMark(
      String charset, String mark, String name, boolean marked) throws IOException {
    Table table = table((mark + "name,site\n" + name + ",a.test\n").getBytes(charset));
    assertThat(texts(table)).containsExactly(List.of("name", "site"), List.of(name, "a.test"));
    assertThat(table.dialect().byteOrderMark()).isEqualTo(marked);
  }

  @Test
  void aGuessedEncodingIsNamedAndCanBeOverruled() throws IOException {
    byte[] file = "Łąka;a.test".getBytes("windows-1250");
    assertThat(table(file).assumptions()).singleElement().asString().contains("windows-1252");
    var hints = new Table.Hints(null, Charset.forName("windows-1250"), null);
    assertThat(texts(Table.open(() -> new ByteArrayInputStream(file), hints)))
        .containsExactly(List.of("Łąka", "a.test"));
  }

  @Test
  void blanksLineBreaksAndEmptyLinesAreKept() throws IOException {
    assertThat(texts(table("a, b \n\n\"1\r\n2\",6\" pipe\n,\n")))
        .containsExactly(
            List.of("a", " b "), List.of(), List.of("1\r\n2", "6\" pipe"), List.of("", ""));
  }

  @Test
  void strayQuotesWithinALineAreReadAsASpreadsheetDoes() throws IOException {
    assertThat(texts(table("name,site\n\"Joe's\" Diner,a.test\n")).get(1))
        .containsExactly("Joe's Diner", "a.test");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"Rope,a.test\nPaint,b.test\n", "\"Rope,a.test\n\"Paint\",b.test\n"})
  void aQuoteThatWouldSwallowRowsIsRefusedWithItsLine(String rows) {
    assertThatThrownBy(() -> table("name,site\n\"Two\nlines\",c.test\n" + rows))
        .isInstanceOf(BadTableException.class)
        .hasMessageContaining("line 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[{\"site\": \"a.test\"}] | neither CSV nor",
        "<html><table><tr><td>a.test | neither CSV nor",
        "\u00d0\u00cf\21\u00e0 | old .xls",
        "PK\3\4x | no readable xlsx"
      })
  void anotherKindOfFileIsRefusedByName(String bytes, String message) {
    assertThatThrownBy(() -> table(bytes.getBytes(ISO_8859_1))).hasMessageContaining(message);
  }
}
