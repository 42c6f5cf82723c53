package org.sitemeta.cli.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.profile.PlainPageProfileTest.POTTERY;
import static org.sitemeta.cli.profile.TestSite.profileOf;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.FieldChange;
import org.sitemeta.schemas.Profile;

/** A profile's state, and what makes a new version. */
class ProfileStateTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '"',
      textBlock =
          """
      blocked ~ <title>Just a moment...</title><meta property=og:title content=Kiln><p>Checking your browser</p>
      blocked ~ <title>Kiln</title><h1>Please verify you are a human</h1>
      blocked ~ <iframe src=/captcha/frame></iframe>
      blocked ~ <title>503 Service Unavailable</title><p>Try later</p>
      blocked ~ <title>Sign in | Staff portal</title><meta property=og:title content=Portal><form><input type=password></form>
      blocked ~ <title>Kiln</title><p hidden>Page not found</p><p>Something went wrong</p>
      blocked ~ <title>Kiln</title><body style=display:none><p>Something went wrong</p>
      blocked ~ <title>Age Verification</title><p>Are you 21?</p><a href=https://facebook.com/kiln>Facebook</a>
      blocked ~ <title>Altersprüfung | Kiln</title><p>Sind Sie schon 18 Jahre alt?</p>
      blocked ~ <title>Please verify your age</title><p>Enter your date of birth</p>
      blocked ~ <title>Before you continue to Kiln</title><p>We use cookies and data</p>
      parked ~ <title>kiln.test is for sale</title><meta property=og:site_name content=DomainMart><p>Call (207) 555-0142</p>
      blocked ~ <title>Access Denied</title><p>For help call <a href=tel:+12075550142>us</a></p>
      blocked ~ <title>404 Not Found | Kiln</title><a href=https://facebook.com/kiln>Facebook</a>
      blocked ~ <title>Our website is currently under maintenance</title><a href=https://facebook.com/kiln>Facebook</a>
      blocked ~ <title>Site under maintenance</title><a href=https://facebook.com/kiln>Facebook</a>
      parked ~ <title>kiln.test</title><p>This Web page is parked FREE. <a href=tel:+12075550142>Call</a></p>
      parked ~ <title>Kiln</title><p>kiln.test is parked at DomainMart.</p>
      parked ~ <title>kiln.test</title><p>Future home of something quite cool.</p>
      parked ~ <title>kiln.test</title><p>Hier entsteht eine neue Internetpräsenz.</p>
      parked ~ <title>Welcome to nginx!</title><p>If you see this page, the server works.</p>
      parked ~ <title>kiln.test</title><p>Diese Domain steht zum Verkauf.</p>
      """)
  void aWallOrAParkingPageFillsNoField(String state, String markup) {
    Profile profile = profileOf(markup);

    assertThat(profile.getState()).isEqualTo(state);
    assertThat(profile.getEvidence()).isEmpty();
    assertThat(profile.getName()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<title>Kiln</title><p>We're parked at 12 Weir Lane</p>",
        "<title>Kiln</title><p>Cars can be parked free of charge</p>",
        "<title>Kiln</title><p>Future home of our taproom</p>",
        "<title>Kiln</title><p>Hier entsteht eine neue Werkstatt</p>",
        "<title>Un Instant Pour Soi</title>",
        "<title>Spécialiste en maintenance industrielle</title>",
        "<title>Forbidden Fruit | Cider</title>"
      })
  void aSmallSiteWithTheWordsOfAWallOrAParkingPageKeepsItsValues(String markup) {
    Profile profile = profileOf(markup + "<p><a href=tel:+12075550142>Call</a></p>");

    assertThat(profile.getState()).isEqualTo("ok");
    assertThat(profile.getPhones()).containsExactly("+12075550142");
  }

  @ParameterizedTest
  @ValueSource(strings = {"class=w-form-fail", "style='display: none'", "hidden"})
  void aFormsHiddenErrorMessageMakesNoErrorPage(String attribute) {
    String markup =
        "<title>Kiln</title><p>Stoneware from the river bank</p><form><input name=email></form><div "
            + attribute
            + "><div>Oops! Something went wrong while submitting the form.</div></div>";

    assertThat(profileOf(markup)).extracting("state", "name").containsExactly("ok", "Kiln");
  }

  @ParameterizedTest
  @CsvSource({
    "Age Verification | Kiln, 100",
    "Age verification software for shops | Kiln, 1",
    "Kiln, 1"
  })
  void aSellerOfAgeVerificationIsNoGate(String title, int paragraphs) {
    String text = "<p>Age verification for your shop, set up in a day.</p>".repeat(paragraphs);

    assertThat(profileOf("<title>" + title + "</title>" + text))
        .extracting("state", "name")
        .containsExactly("ok", "Kiln");
  }

  @Test
  void theTextAloneParksNoPageWithStructuredData() {
    String markup =
        "<title>Kiln</title><p>Website suspended? We bring it back.</p>"
            + TestSite.jsonLd("{'@type':'LocalBusiness','name':'Kiln'}");

    assertThat(profileOf(markup)).extracting("state", "name").containsExactly("ok", "Kiln");
  }

  @Test
  void aScriptShellIsEmptyAndKeepsItsName() {
    assertThat(profileOf("<title>Kiln</title><div id=app></div><script src=/app.js></script>"))
        .extracting("state", "name")
        .containsExactly("empty", "Kiln");
  }

  @Test
  void aShellThatDeclaresItsOrganisationIsOk() {
    assertThat(profileOf(TestSite.jsonLd("{'@type':'Organization','name':'Kiln'}")).getState())
        .isEqualTo("ok");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p>Access denied? We fit locks.</p>",
        "<form><input type=password></form>",
        "<p>This form is protected: complete the captcha.</p>"
      })
  void aRealPageThatMentionsAWallIsNone(String markup) {
    assertThat(profileOf(POTTERY + markup).getState()).isEqualTo("ok");
  }

  @ParameterizedTest
  @CsvSource({
    "failed, http-403, blocked",
    "invalid, bot-wall, blocked",
    "failed, dns, unreachable",
    "failed, http-503, unreachable"
  })
  void aSiteThatFailsKeepsItsLastValues(String outcome, String reason, String state) {
    Profile profile =
        new TestSite("kiln.test")
            .home(POTTERY)
            .homeOutcome(outcome, reason)
            .after(profileOf(POTTERY));

    assertThat(profile.getChanges()).containsExactly(new FieldChange("state", "ok", state));
  }

  @Test
  void aSiteThatBarsUsHasNoValues() {
    Profile profile =
        new TestSite("kiln.test")
            .page("/contact", POTTERY)
            .homeOutcome("disallowed", "robots")
            .profile();

    assertThat(profile.getState()).isEqualTo("disallowed");
    assertThat(profile.getEvidence()).isEmpty();
  }

  @Test
  void aMovedSiteHasTheNewPagesValuesUnlessThatIsAPlatform() {
    assertThat(new TestSite("old.test").redirected("https://www.kiln.test/", POTTERY).profile())
        .extracting("state", "movedTo", "name")
        .containsExactly("moved", "kiln.test", "Kiln & Wheel");
    assertThat(
            new TestSite("old.test").redirected("https://www.facebook.com/kiln", POTTERY).profile())
        .extracting("state", "movedTo", "name", "placeCount")
        .containsExactly("moved", "facebook.com", null, 0);
  }

  @Test
  void aNewHeadlineYearCacheKeyOrOrderOfLinksChangesNothing() {
    String facebook = "<a href=\"https://facebook.com/kilnwheel?ref=1\">Facebook</a>";
    String edited =
        POTTERY
            .replace("Spring firing", "Autumn sale")
            .replace("2024<", "2025<")
            .replace("v=17", "v=18")
            .replace(facebook, "")
            .replace("</footer>", facebook + "</footer>");
    TestSite before = new TestSite("kiln.test").home(POTTERY);
    TestSite after = new TestSite("kiln.test").home(edited);
    Profile previous = before.profile();

    assertThat(after.after(previous)).isSameAs(previous);
    assertThat(after.sources()).isEqualTo(before.sources());
  }

  @Test
  void aNewPhoneShowsBeforeAndAfter() {
    Profile profile =
        new TestSite("kiln.test")
            .home(POTTERY.replace("555-0142", "555-0188"))
            .after(profileOf(POTTERY));

    assertThat(profile.getChanges())
        .contains(new FieldChange("phones", "+12075550142", "+12075550188"))
        .extracting("field")
        .containsExactly("phones", "places");
  }
}
