package org.sitemeta.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each module may touch. A class that Micronaut generates counts as its package's. */
class MayTouchTest {
  private static final String DATABASE =
      "(javax?\\.sql|org\\.postgresql|org\\.flywaydb|com\\.zaxxer|io\\.micronaut\\.data)\\..*";
  private static final String WEB =
      "(org\\.apache\\.hc|java\\.net\\.http|io\\.micronaut\\.http\\.client|org\\.xbill)\\..*"
          + "|java\\.net\\.(Socket|DatagramSocket|(Http)?URLConnection)"
          + "|java\\.nio\\.channels\\..*(Socket|Datagram)Channel|org\\.jsoup\\.Connection";
  private static final String FILES =
      "java\\.nio\\.file\\..*|java\\.io\\.(File|RandomAccessFile).*";
  private static final String FRAMEWORKS =
      "(io\\.micronaut|io\\.micrometer|jakarta|org\\.apache\\.kafka)\\..*"
          + "|org\\.sitemeta\\.common\\.(messaging|service)\\..*";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(packages("schemas common fetcher parser index embedded cli", ""));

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
        .resideInAnyPackage(packages(module, ".."))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(others, ".."))
        .check(PRODUCT);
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
        .check(PRODUCT);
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
        .check(PRODUCT);
  }

  private static void forbid(String module, String classNames) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(module, ".."))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(classNames)
        .check(PRODUCT);
  }

  private static String[] packages(String modules, String suffix) {
    return Stream.of(modules.split(" ", -1))
        .map(module -> "org.sitemeta." + module + suffix)
        .toArray(String[]::new);
  }
}
