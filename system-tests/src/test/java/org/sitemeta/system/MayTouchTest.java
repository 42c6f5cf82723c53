package org.sitemeta.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each module may touch. */
class MayTouchTest {
  private static final String DATABASE =
      "(javax?\\.sql|org\\.postgresql|org\\.flywaydb|com\\.zaxxer|io\\.micronaut\\.data)\\..*";

  /** Every means to open a connection or look up a name that is on our class path. */
  private static final String WEB =
      "io\\.netty\\.(bootstrap|channel\\.socket|resolver|handler\\.(ssl|proxy|codec\\.dns))\\..*"
          + "|java\\.net\\.http\\..*|java\\.net\\.(Socket|DatagramSocket|(Http)?URLConnection)"
          + "|javax\\.net\\.(ssl\\.)?((SSL)?Socket(Factory)?|HttpsURLConnection)"
          + "|java\\.nio\\.channels\\..*(Socket|Datagram)Channel|org\\.jsoup\\.Connection";

  private static final String FILES =
      "java\\.nio\\.file\\..*|java\\.io\\.(File|RandomAccessFile).*";
  private static final String FRAMEWORKS =
      "(io\\.micronaut|io\\.micrometer|jakarta|org\\.apache\\.kafka)\\..*"
          + "|org\\.sitemeta\\.common\\.(messaging|service)\\..*";

  @ParameterizedTest
  @CsvSource({
    "schemas, common fetcher parser index embedded cli testing",
    "common, fetcher parser index embedded cli testing",
    "fetcher, parser index embedded cli testing",
    "parser, fetcher index embedded cli testing",
    "index, fetcher parser embedded cli testing",
    "embedded, common fetcher parser index cli testing"
  })
  void noModuleUsesTheCodeOfOneBesideOrAboveIt(String module, String others) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(module))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(others))
        .check(ProductClasses.ALL);
  }

  @Test
  void theSchemasNeedOnlyAvroAndKafkasClientsWithWhatThoseBring() {
    classes()
        .that()
        .resideInAPackage("org.sitemeta.schemas..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.sitemeta.schemas..",
            "java..",
            "javax.net.ssl..",
            "org.jspecify..",
            "org.jetbrains.annotations..",
            "org.apache.avro..",
            "com.fasterxml.jackson..",
            "org.apache.kafka.common..",
            "org.apache.kafka.clients..")
        .check(ProductClasses.ALL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"schemas", "common", "fetcher", "parser"})
  void onlyTheIndexTouchesPostgres(String module) {
    forbid(module, DATABASE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"common", "parser", "index"})
  void onlyTheFetcherTouchesTheWeb(String module) {
    forbid(module, WEB);
  }

  @Test
  void theRuleForTheWebRecognizesTheFetchersOwnClient() {
    assertThatThrownBy(() -> forbid("fetcher", WEB))
        .hasMessageContaining("<io.netty.bootstrap.Bootstrap");
  }

  @ParameterizedTest
  @ValueSource(strings = {"index.domain", "index.profile"})
  void theRulesOfTheIndexDoNoInputOrOutput(String rules) {
    forbid(rules, String.join("|", DATABASE, FILES, FRAMEWORKS));
  }

  @Test
  void theParserTouchesNoFile() {
    forbid("parser", FILES);
  }

  @Test
  void theFormatsAreFreeOfMicronautAndKafka() {
    noClasses()
        .that()
        .resideInAPackage("org.sitemeta.parser.*..")
        .and()
        .resideOutsideOfPackage("org.sitemeta.parser.stream..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(FRAMEWORKS)
        .check(ProductClasses.ALL);
  }

  private static void forbid(String module, String classNames) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(module))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(classNames)
        .check(ProductClasses.ALL);
  }

  private static String[] packages(String modules) {
    return Stream.of(modules.split(" ", -1))
        .map(module -> "org.sitemeta." + module + "..")
        .toArray(String[]::new);
  }
}
