package org.sitemeta.system;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sitemeta.testing.Outside;

/** The product's code, without its tests, for the rules about its structure. */
final class ProductClasses {
  /** A class that Micronaut generates counts as its package's. */
  static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(
              Stream.of("schemas", "common", "fetcher", "parser", "index", "embedded", "cli")
                  .map(module -> "org.sitemeta." + module)
                  .toList());

  private ProductClasses() {}

  static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module :
        List.of(
            "schemas",
            "common",
            "fetcher-service",
            "parser-service",
            "index-service",
            "embedded",
            "cli")) {
      try (Stream<Path> files = Files.walk(Outside.root().resolve(module + "/src/main/java"))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    return sources;
  }
}
