package org.sitemeta.parser.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          UTF-8        | true  | text/xml; charset=koi8-r     | koi8-r     | é€ | false
          UTF-16LE     | true  | text/xml; charset=utf-8      | utf-8      | é€ | false
          UTF-32BE     | true  |                              |            | é€ | false
          UTF-16BE     | false |                              | utf-16     | é€ | false
          KOI8-R       | false | text/xml;;charset="KOI8-R    | utf-8      | жы | false
          KOI8-R       | false | text/xml; charset=utf-8      | koi8-r     | жы | true
          KOI8-R       | false | text/xml; charset=           | koi8-r     | жы | false
          windows-1252 | false |                              | ISO-8859-1 | é€ | false
          windows-1252 | false |                              |            | é€ | true
          GB18030      | false |                              | gb2312     | 镕€ | false
          UTF-8        | false | text/xml; charset=utf-16     |            | é€ | true
          UTF-8        | false | text/xml; charset=us-ascii   |            | é€ | true
          UTF-8        | false |                              | nonesuch   | é€ | true
          IBM037       | false |                              | cp037      | éß | false
          """)
  void theFirstEncodingThatFitsIsTaken(
      String real, boolean bom, String type, String declared, String words, boolean warns) {
    String text =
        (declared == null ? "" : "<?xml version='1.0' encoding='" + declared + "'?>")
            + "<a>"
            + words
            + "</a>";

    DecodedText decoded =
        Encodings.decode(((bom ? "\ufeff" : "") + text).getBytes(Charset.forName(real)), type);

    assertThat(new String(decoded.utf8(), UTF_8)).isEqualTo(text);
    assertThat(decoded.warning() != null).isEqualTo(warns);
  }

  @Test
  void utf8IsJudgedAsTheJdkJudgesIt() {
    for (int linkType = 0x80; linkType <= 0xff; linkType++) {
      for (int second = 0x70; second <= 0xcf; second++) {
        for (int length = 9; length <= 12; length++) {
          byte[] bytes = Arrays.copyOf("<a>text ".getBytes(UTF_8), length);
          System.arraycopy(
              new byte[] {(byte) linkType, (byte) second, -128, -65}, 0, bytes, 8, length - 8);
          boolean valid = Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);

          assertThat(Encodings.decode(bytes, null).warning() == null).isEqualTo(valid);
        }
      }
    }
  }

  @Test
  void aPageNamesItsEncodingInAMetaOutsideComments() {
    String page =
        "<html><!-- <meta charset=big5> --><meta http-equiv=content-type content='text/html; charset=koi8-r'>жы";

    assertThat(
            new String(
                Encodings.decode(page.getBytes(Charset.forName("KOI8-R")), "text/html").utf8(),
                UTF_8))
        .isEqualTo(page);
  }
}
