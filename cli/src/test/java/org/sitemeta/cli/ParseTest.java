package org.sitemeta.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ParseTest {
  private static final String SITES = "src/main/resources/org/sitemeta/cli/demo/sites/";
  private static final String BAKERY = SITES + "millrace-bakery.test/smbmeta.xml";

  @Test
  void aFileCountsAsServedFromTheDomainThatItNames() throws IOException {
    JsonNode line = json(Invocation.of("parse", BAKERY).output());
    assertThat(line.fieldNames())
        .toIterable()
        .containsExactly("file", "format", "outcome", "records", "diagnostics");
    assertThat(line.at("/records/0/domain").asText()).isEqualTo("millrace-bakery.test");
    assertThat(line.at("/records/0/version").isNull()).isTrue();
  }

  @Test
  void aUrlOfAnotherDomainMakesAnAliasWhichPasses() throws IOException {
    Invocation run = Invocation.of("parse", BAKERY, "--url", "other.test/smbmeta.xml");
    assertThat(json(run.output()).get("outcome").asText()).isEqualTo("alias");
    assertThat(run.exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "hasty-plumbing.test/smbmeta.xml, parsed, 0",
    "cut-off.test/smbmeta.xml, invalid, 1",
    "keep-out.test/robots.txt, absent, 1",
    "no-such-file, failed, 1",
    "parked.test, failed, 1"
  })
  void eachFileGetsItsLineAndTheWorstDecidesTheExitCode(String file, String outcome, int exit)
      throws IOException {
    Invocation run = Invocation.of("parse", SITES + file, BAKERY);
    List<String> lines = run.output().lines().toList();
    assertThat(lines).hasSize(2);
    assertThat(json(lines.get(0)).get("outcome").asText()).isEqualTo(outcome);
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(Invocation.of("parse", "--strict", SITES + file).exit()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "gullwing-dental.test/index.html, https://gullwing-dental.test/, Gullwing Dental, 04101",
    "millrace-bakery.test/smbmeta.xml, , Millrace Bakery & Café, 04101"
  })
  void aPlainPageOrAWellKnownFileAloneGivesAProfile(
      String file, String url, String name, String postalCode) {
    Invocation run =
        url == null
            ? Invocation.of("parse", SITES + file, "--profile")
            : Invocation.of("parse", SITES + file, "--profile", "--url", url);
    JsonNode profile = run.lines().get(0).get("profile");
    assertThat(file).startsWith(profile.get("site").asText());
    assertThat(profile.get("state").asText()).isEqualTo("ok");
    assertThat(profile.get("name").asText()).isEqualTo(name);
    assertThat(profile.at("/places/0/postalCode").asText()).isEqualTo(postalCode);
  }

  static List<Path> correctDemoFiles() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(SITES))) {
      return files
          .filter(Files::isRegularFile)
          .filter(
              file ->
                  !file.toString()
                      .matches(".*(hasty|cut-off|keep-out|parked|\\.svg|robots\\.txt).*"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("correctDemoFiles")
  void theDemosCorrectFilesHaveNoDiagnostic(Path file) throws IOException {
    String url = "http://" + Path.of(SITES).relativize(file);
    JsonNode line = json(Invocation.of("parse", file.toString(), "--url", url).output());
    assertThat(line.get("diagnostics")).isEmpty();
    assertThat(line.get("format").isTextual() || file.toString().endsWith(".html")).isTrue();
  }

  @Test
  void standardInputIsReadInTheCharsetOfTheContentType() throws IOException {
    String file = "Name: a.test\nOrganization: é\n";
    Invocation run =
        Invocation.withInput(file, "parse", "-", "--content-type", "text/plain; charset=shift_jis");
    assertThat(json(run.output()).at("/records/0/title").asText()).isEqualTo("ﾃｩ");
  }

  private static JsonNode json(String line) throws IOException {
    return new ObjectMapper().readTree(line);
  }
}
