package org.sitemeta.fetcher.visit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.testing.Outside;

/** Google's correctness cases for robots.txt, but for those that it marks as its own habits. */
class RobotsSamplesTest {
  private static final Pattern FIELD =
      Pattern.compile("(\\w+):\\s*((?:\"(?:[^\"\\\\]|\\\\.)*+\"\\s*)++|[A-Z_]+)|}");
  private static final Pattern PIECE = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:x(..)|(.))");

  private record Case(String file, String robots, String agent, String url, boolean allowed) {
    boolean holds() {
      WebUrl page = WebUrl.parse(new String(url.getBytes(ISO_8859_1), UTF_8));
      RobotsRules rules =
          RobotsRules.parse(
              page.origin() + "/robots.txt", robots.getBytes(ISO_8859_1), RobotsRules.token(agent));
      return rules.allows(page) == allowed;
    }
  }

  @Test
  void theStandardCasesHold() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(Outside.shared("samples/robots"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".textproto")).toList()) {
        read(file, cases);
      }
    }
    // Three cases compare a URL as it is spelt. RFC 9309, section 2.2.2, encodes what is not ASCII
    // and decodes what is unreserved first, and its table gives the opposite answer for these
    // paths.
    assertThat(cases)
        .hasSizeGreaterThan(100)
        .filteredOn(each -> !each.holds())
        .extracting(
            each -> WebUrl.parse(new String(each.url().getBytes(ISO_8859_1), UTF_8)).resource())
        .containsExactly("/foo/bar/%E3%83%84", "/foo/bar/%E3%83%84", "/foo/bar/baz");
  }

  private static void read(Path file, List<Case> into) throws IOException {
    Map<String, String> fields = new HashMap<>();
    for (Matcher field = FIELD.matcher(Files.readString(file, ISO_8859_1)); field.find(); ) {
      if (field.group(1) != null) {
        fields.put(field.group(1), value(field.group(2)));
        continue;
      }
      String outcome = fields.remove("expected_outcome");
      if (!"GOOGLE_SPECIFIC".equals(fields.remove("test_type")) && outcome != null) {
        into.add(
            new Case(
                file.getFileName().toString(),
                fields.get("robotstxt"),
                fields.get("useragent"),
                fields.get("testurl"),
                outcome.equals("ALLOWED")));
      }
    }
  }

  private static String value(String text) {
    if (!text.startsWith("\"")) {
      return text;
    }
    String joined =
        PIECE.matcher(text).results().map(piece -> piece.group(1)).collect(Collectors.joining());
    return ESCAPE
        .matcher(joined)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    escape.group(1) == null
                        ? escape.group().translateEscapes()
                        : Character.toString(Integer.parseInt(escape.group(1), 16))));
  }
}
