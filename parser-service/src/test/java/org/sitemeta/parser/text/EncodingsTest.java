package org.sitemeta.parser.text;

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
          UTF-8        | false | text/xml; charset=iso-8859-1 | utf-8      | ä  | true
          UTF-8        | false |                              | latin1     | é€ | true
          UTF-8        | false | text/xml; charset=cp1251     |            | жы | true
          UTF-8        | false | text/xml; charset=gb2312     |            | 欢迎来到我们的面包店 | true
          GBK          | false | text/xml; charset=gb2312     |            | 联通 | false
          UTF-8        | false | text/xml; charset=iso-8859-1 |            | ab | false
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
    for (int leadByte = 0x80; leadByte <= 0xff; leadByte++) {
      for (int second = 0x70; second <= 0xcf; second++) {
        for (int length = 9; length <= 12; length++) {
          byte[] bytes = Arrays.copyOf("<a>text ".getBytes(UTF_8), length);
          System.arraycopy(
              new byte[] {(byte) leadByte, (byte) second, -128, -65}, 0, bytes, 8, length - 8);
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

  @Test
  void aMetaCountsAnywhereInTheHeadButNotInAScript() {
    String page =
        "<html><head><script>w('<meta charset=big5><body>')</script><style>%s</style><meta charset=koi8-r></head><body>жы"
            .formatted("p{}".repeat(50_000));

    DecodedText decoded = Encodings.decode(page.getBytes(Charset.forName("KOI8-R")), "text/html");

    assertThat(new String(decoded.utf8(), UTF_8)).endsWith("жы");
    assertThat(decoded.warning()).isNull();
  }

  @Test
  void aStrayByteDoesNotSpoilTheRestOfUtf8() {
    byte[] bytes = "<p>Bäckerei Müller # 2025".getBytes(UTF_8);
    bytes[bytes.length - 6] = (byte) 0xa9;

    DecodedText decoded = Encodings.decode(bytes, "text/html; charset=utf-8");

    assertThat(new String(decoded.utf8(), UTF_8)).isEqualTo("<p>Bäckerei Müller © 2025");
    assertThat(decoded.warning()).contains("not valid UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Shift_JIS | 手作りの家具をお届けします
          Shift_JIS | 株式会社山田商店
          EUC-JP | 手作りの家具をお届けします
          EUC-JP | 株式会社山田商店の公式サイトです
          GBK | 欢迎来到我们的面包店，每天早上新鲜出炉
          GBK | 北京华夏科技有限公司
          Big5 | 歡迎來到我們的麵包店，每天早上新鮮出爐
          EUC-KR | 항구 마을 빵집에 오신 것을 환영합니다
          EUC-KR | 주식회사 한국상사
          windows-1251 | Добро пожаловать в нашу пекарню. Свежий хлеб каждое утро
          windows-1251 | Пекарня на набережной
          KOI8-R | Добро пожаловать в нашу пекарню. Свежий хлеб каждое утро
          ISO-8859-7 | Καλώς ήρθατε στο αρτοποιείο μας. Φρέσκο ψωμί κάθε πρωί
          windows-1255 | ברוכים הבאים למאפייה שלנו. לחם טרי בכל בוקר
          windows-1256 | مرحبا بكم في مخبزنا. خبز طازج كل صباح في المدينة
          TIS-620 | ยินดีต้อนรับสู่ร้านเบเกอรี่ของเรา ขนมปังสดใหม่ทุกเช้า
          windows-1250 | Vítejte v naší pekárně. Čerstvý chléb každé ráno, přijďte se přesvědčit a ochutnat naše koláče
          ISO-8859-2 | Witamy w naszej piekarni. Świeży chleb każdego ranka, zapraszamy na pączki i ciasta się
          windows-1250 | Witamy w naszej piekarni. Świeży chleb każdego ranka, zapraszamy na pączki i ciasta się
          windows-1254 | Fırınımıza hoş geldiniz. Her sabah taze ekmek ve çeşitli tatlılar için bekliyoruz
          windows-1252 | Schlüsseldienst Köln
          windows-1252 | Café
          windows-1252 | © 2020 Acme’s “best” – ever
          windows-1252 | Größe Übermaß für Männer
          windows-1252 | Informação e promoções em São João
          windows-1252 | Crème brûlée à la française, déjà prête
          windows-1252 | Smørrebrød på Ærø
          windows-1252 | Niño señor ¿qué tal?
          windows-1252 | Þórður á Íslandi
          windows-1252 | Hyvää päivää Jyväskylästä
          windows-1252 | It’s we’re they’ll
          windows-1252 | Città più perché così
          Shift_JIS | オンラインショップ
          """)
  void anEncodingThatIsNotDeclaredIsDetected(String real, String words) {
    String page =
        "<html><head><script>var shown = 'the text of the page';</script><title>%s</title>"
            .formatted(words);

    DecodedText decoded = Encodings.decode(page.getBytes(Charset.forName(real)), "text/html");

    assertThat(new String(decoded.utf8(), UTF_8)).isEqualTo(page);
    assertThat(decoded.warning()).contains("declare");
  }
}
