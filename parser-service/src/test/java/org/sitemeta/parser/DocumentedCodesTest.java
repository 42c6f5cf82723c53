package org.sitemeta.parser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.testing.Outside;

class DocumentedCodesTest {
  @ParameterizedTest
  @ValueSource(strings = {"xfml", "datarss", "opml", "ibl", "sitemap"})
  void aFormatsPageListsExactlyTheCodesThatItsPackageReports(String format) throws IOException {
    Set<String> reported = new TreeSet<>();
    Path sources =
        Outside.root()
            .resolve("parser-service/src/main/java/org/sitemeta/parser/formats/" + format);
    try (Stream<Path> files = Files.list(sources)) {
      for (Path file : files.toList()) {
        reported.addAll(find("\"(" + format + "-[a-z0-9-]+)\"", file));
      }
    }

    assertThat(
            find(
                "(?m)^\\| `([a-z0-9-]+)` \\| (?:error|warning) ",
                Outside.root().resolve("docs/formats/" + format + ".md")))
        .isNotEmpty()
        .isEqualTo(reported);
  }

  private static Set<String> find(String regex, Path file) throws IOException {
    Set<String> found = new TreeSet<>();
    Pattern.compile(regex)
        .matcher(Files.readString(file))
        .results()
        .forEach(each -> found.add(each.group(1)));
    return found;
  }
}
