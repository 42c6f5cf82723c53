package org.sitemeta.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Profile;

/** A site's documents, taken through the parser and the profile function. */
final class TestSite {
  private final String site;
  private final List<SourceResult> sources = new ArrayList<>();
  private Options options = Options.DEFAULT;

  TestSite(String site) {
    this.site = site;
  }

  static Profile profileOf(String home) {
    return new TestSite("kiln.test").home(home).profile();
  }

  /** Returns a JSON-LD block, from JSON written with single quotes. */
  static String jsonLd(String json) {
    return "<script type=\"application/ld+json\">{\"@context\":\"https://schema.org\","
        + json.replace('\'', '"').substring(1)
        + "</script>";
  }

  TestSite options(Options chosen) {
    options = chosen;
    return this;
  }

  TestSite home(String markup) {
    return redirected("https://" + site + "/", markup);
  }

  TestSite redirected(String finalUrl, String markup) {
    return add("/", finalUrl, Roles.HOME, "<!doctype html>" + markup);
  }

  TestSite page(String path, String markup) {
    return add(path, "https://" + site + path, Roles.PAGE, "<!doctype html>" + markup);
  }

  TestSite file(String path, String role, String text) {
    return add(path, "https://" + site + path, role, text);
  }

  /** Gives the home page that outcome, with the adjuncts that it has so far. */
  TestSite homeOutcome(String outcome, String reason) {
    List<Adjunct> kept =
        sources.stream()
            .filter(each -> each.role().equals(Roles.HOME))
            .flatMap(each -> each.adjuncts().stream())
            .toList();
    sources.removeIf(each -> each.role().equals(Roles.HOME));
    sources.add(new SourceResult("https://" + site + "/", null, Roles.HOME, outcome, reason, kept));
    return this;
  }

  List<SourceResult> sources() {
    return sources;
  }

  Profile profile() {
    return after(null);
  }

  Profile after(Profile previous) {
    return ProfileBuilder.build(SiteInput.of(site, List.of(), sources), previous);
  }

  private TestSite add(String path, String finalUrl, String role, String text) {
    String url = "https://" + site + path;
    ParseResult result =
        new Parser(options)
            .parse(new ParseInput(text.getBytes(UTF_8), url, finalUrl, null, null, role));
    assertThat(result.fault()).isNull();
    sources.add(
        new SourceResult(
            url, finalUrl, role, result.outcome().text(), result.reason(), result.adjuncts()));
    return this;
  }
}
