package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The e-mail addresses that a page shows. */
class PlainPageEmailTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<span>Email</span>info@kiln.test",
        "<i class=material-icons>email</i>Info@Kiln.test",
        "info@kiln.test<span class=sr-only>Email us</span>",
        "Mail: info@kiln.test<b>Write</b>",
        "<span>i</span><span>nfo@kiln.test</span>",
        "info@<span style='display:none'>remove-this.</span>kiln.test"
      })
  void markupInALinksLabelLeavesItsAddressAsItIs(String label) {
    assertThat(emails("<a href=mailto:info@kiln.test>" + label + "</a>"))
        .containsExactly("info@kiln.test");
  }

  @ParameterizedTest
  @ValueSource(strings = {"old@kiln.test", "info@kiln.test", "shopinfo@kiln.te"})
  void aLinkThatShowsAnotherAddressThanItHoldsIsStale(String held) {
    assertThat(emails("<a href=mailto:" + held + "><b>Mail:</b> shopinfo@kiln.test</a>"))
        .containsExactly("shopinfo@kiln.test");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info@<span style='color:red; DISPLAY: none'>remove-this.</span>kiln.test",
        "info<span hidden><b>nospam</b></span>@kiln.test",
        "<span class='x d-none'>no</span>info@kiln.test",
        "info@kiln.test<span class=sr-only>Email us</span>"
      })
  void anAddressThatRunsIntoHiddenTextIsLeftOut(String markup) {
    assertThat(emails(markup)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<span style='display:none'>info@<b>kiln.test</b></span>",
        "<span hidden>Mail:</span>info@kiln.test",
        "info<span class=hidden-print aria-hidden=true>@</span>kiln.test"
      })
  void anAddressThatIsWhollyHiddenOrWhollyShownIsKept(String markup) {
    assertThat(emails(markup)).containsExactly("info@kiln.test");
  }

  @Test
  void anAddressEndsWhereTextInAnotherScriptBegins() {
    assertThat(emails("ご質問はinfo@kiln.co.jpまたはsales@kiln.co.jpまでご連絡ください"))
        .containsExactly("info@kiln.co.jp", "sales@kiln.co.jp");
  }

  private static List<String> emails(String markup) {
    return profileOf("<title>Kiln</title><p>" + markup + "</p>").getEmails();
  }
}
