package org.sitemeta.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.testing.Outside;

/** Holds the names in docs/architecture.md to the code. */
class ArchitecturePageTest {
  @Test
  void everyClassOnTheWayOfOneDomainExists() throws IOException {
    List<String> classes =
        ProductClasses.sources().stream()
            .map(file -> file.getFileName().toString().replace(".java", ""))
            .toList();

    List<String> named = find("`([A-Z]\\w+)`", section("## One domain through the code"));

    assertThat(named).isNotEmpty();
    assertThat(named).filteredOn(name -> !classes.contains(name)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"the index, index", "the parser, parser", "the fetcher, fetcher", "common, common"})
  void aModulesTableHasEachOfItsPackagesAndNoOther(String heading, String module)
      throws IOException {
    String folders = ProductClasses.sources().stream().map(Path::toString).toList().toString();
    String firstCells = String.join("", find("(?m)^\\|(.*?)\\|", section("### In " + heading)));

    assertThat(find("`(\\w+)`", firstCells))
        .isNotEmpty()
        .hasSameElementsAs(find("/java/org/sitemeta/" + module + "/(\\w+)/", folders));
  }

  private static String section(String heading) throws IOException {
    String page = Files.readString(Outside.root().resolve("docs/architecture.md"));
    assertThat(page).contains(heading + "\n");
    return page.substring(page.indexOf(heading + "\n")).split("\n#", 2)[0];
  }

  private static List<String> find(String regex, String text) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }
}
