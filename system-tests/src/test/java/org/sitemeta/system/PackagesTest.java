package org.sitemeta.system;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.testing.Outside;

/** The packages form layers, and each says what it is for. */
class PackagesTest {
  @Test
  void noPackagesFormACycle() {
    slices().matching("org.sitemeta.(**)").should().beFreeOfCycles().check(ProductClasses.ALL);
  }

  /** A group is a package with all those below it, such as {@code index.store}. */
  @ParameterizedTest
  @ValueSource(strings = {"(*)..", "(*).(*)..", "(*).(*).(*).."})
  void noGroupsOfPackagesFormACycle(String groups) {
    slices().matching("org.sitemeta." + groups).should().beFreeOfCycles().check(ProductClasses.ALL);
  }

  @Test
  void everyPackageHasADescription() throws IOException {
    List<Path> packages =
        ProductClasses.sources().stream().map(Path::getParent).distinct().toList();

    assertThat(packages).isNotEmpty();
    assertThat(packages)
        .filteredOn(folder -> !isDescribed(folder))
        .map(Outside.root()::relativize)
        .isEmpty();
  }

  private static boolean isDescribed(Path folder) {
    try {
      return Files.readString(folder.resolve("package-info.java")).startsWith("/**");
    } catch (IOException e) {
      return false;
    }
  }
}
