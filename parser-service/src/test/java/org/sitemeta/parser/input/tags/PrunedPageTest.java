package org.sitemeta.parser.input.tags;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrunedPageTest {

  private static final String FILLER = "<i>Rope</i> and paint. ".repeat(20);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div>%s</div><b itemprop=name>Café</b>",
        "<b itemprop=name>Café</b><nav>%s</nav>",
        "<meta itemprop=name content=Café><section itemscope>%s</section>",
        "<div itemprop=text>Café<script>%s</script></div>",
        "<div itemprop=author itemscope><ul>%s</ul><b itemprop=name>Café</b></div>"
      })
  void whatAddsNothingIsLeftOut(String page) {
    assertThat(pruned(page.formatted(FILLER))).isEqualTo(page.formatted(""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div>%s<b itemprop=name>Café</b></div>",
        "<div itemprop=text><div>a</div><div>%s</div></div>",
        "<div itemprop=address itemscope><div>%s</div></div>",
        "<span class='a vcard'><div>%s</div></span>",
        "<blockquote itemprop=text><div>%s</div></blockquote>",
        "<p itemprop=text>never closed<div>%s</div>",
        "<div><table>%s</div>"
      })
  void whatMayBeAValueOrHasNoCertainEndStays(String page) {
    assertThat(pruned(page.formatted(FILLER))).isEqualTo(page.formatted(FILLER));
  }

  @Test
  void aLabelStaysHoweverItIsIndented() {
    String page = "<div>" + " ".repeat(300) + "Fax:</div><span itemprop=telephone>1</span>";
    assertThat(pruned(page)).isEqualTo(page);
  }

  private static String pruned(String page) {
    return PrunedPage.of(page.getBytes(UTF_8));
  }
}
