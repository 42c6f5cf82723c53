package org.sitemeta.system.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sitemeta.testing.Outside;

/** Compares the {@code schemas} jar with the released one, by japicmp. */
class SchemasJarIT {
  @Test
  void aProgramWrittenAgainstTheReleasedJarStillCompilesAndLinks() throws IOException {
    var options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    List<JApiClass> classes =
        new JarArchiveComparator(options).compare(jarIn(Outside.release()), jarIn(Outside.root()));

    List<JApiClass> broken =
        classes.stream()
            .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
            .toList();

    assertThat(classes)
        .map(JApiClass::getFullyQualifiedName)
        .contains("org.sitemeta.schemas.Adjunct");
    assertThat(broken).withFailMessage(() -> report(broken)).isEmpty();
  }

  private static JApiCmpArchive jarIn(Path checkout) throws IOException {
    try (Stream<Path> files = Files.list(checkout.resolve("schemas/target"))) {
      File jar =
          files
              .map(Path::toFile)
              .filter(file -> file.getName().matches("sitemeta-schemas-[\\d.]+(-SNAPSHOT)?\\.jar"))
              .max(Comparator.comparingLong(File::lastModified))
              .orElseThrow(() -> new AssertionError("no schemas jar in " + checkout));
      return new JApiCmpArchive(jar, jar.getName());
    }
  }

  private static String report(List<JApiClass> classes) {
    Options options = Options.newDefault();
    options.setOutputOnlyModifications(true);
    return new StdoutOutputGenerator(options, new ArrayList<>(classes)).generate();
  }
}
