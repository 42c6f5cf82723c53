package org.sitemeta.common.socials;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SocialUrlsTest {
  @ParameterizedTest
  @CsvSource({
    "http://m.facebook.com/KilnWheel/?ref=footer, https://www.facebook.com/kilnwheel",
    "https://de-de.facebook.com/pages/Kiln-Wheel/12345678, https://www.facebook.com/pages/Kiln-Wheel/12345678",
    "https://facebook.com/profile.php?id=1000123&sk=about, https://www.facebook.com/profile.php?id=1000123",
    "https://business.facebook.com/kiln, https://www.facebook.com/kiln",
    "https://mobile.twitter.com/kiln, https://twitter.com/kiln",
    "https://x.com/@Kiln?lang=en, https://twitter.com/kiln",
    "http://twitter.com/#!/kiln, https://twitter.com/kiln",
    "https://twitter.com/intent/follow?screen_name=kiln, https://twitter.com/kiln",
    "https://uk.linkedin.com/company/kiln/about/?trk=x, https://www.linkedin.com/company/kiln",
    "//instagram.com/kiln.wheel/?igshid=1, https://www.instagram.com/kiln.wheel",
    "https://youtube.com/channel/UCaB/videos, https://www.youtube.com/channel/UCaB",
    "https://www.tiktok.com/@kiln, https://www.tiktok.com/@kiln",
    "https://www.pinterest.co.uk/kiln/, https://www.pinterest.com/kiln"
  })
  void anAccountHasOneSpelling(String written, String url) {
    assertThat(SocialUrls.account(written)).extracting(SocialAccount::url).isEqualTo(url);
    assertThat(SocialUrls.account(url)).extracting(SocialAccount::url).isEqualTo(url);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://policy.pinterest.com/de/privacy-policy",
        "https://help.instagram.com/519522125107875",
        "https://developers.facebook.com/docs",
        "https://business.instagram.com/advertising",
        "https://docs.github.com/en",
        "https://twitter.com/personalization"
      })
  void aNetworksOwnPagesAreNoAccounts(String url) {
    assertThat(SocialUrls.account(url)).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://www.facebook.com/sharer/sharer.php?u=x", "https://www.facebook.com/sharer.php?u=x",
            "https://www.facebook.com/", "https://www.facebook.com/kiln/posts/1",
        "https://twitter.com/intent/tweet?text=x", "https://twitter.com/kiln/status/1",
            "https://www.linkedin.com/shareArticle?url=x", "https://www.instagram.com/p/abc/",
        "https://www.youtube.com/watch?v=abc", "https://pinterest.com/pin/create/button/",
            "https://notfacebook.com/kiln", "https://facebook.com.kiln.test/kiln"
      })
  void shareButtonsPostsAndOtherHostsAreNone(String url) {
    assertThat(SocialUrls.account(url)).isNull();
  }
}
