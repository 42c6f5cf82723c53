package org.sitemeta.parser.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.parser.Samples;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.testing.Specimen;

/** All that the parser gives for a correct document of each format, and for some irregular ones. */
final class SpecimenOutput {
  private static final Options OPTIONS = new Options(Limits.DEFAULT, Formats.ALL, 3);

  private SpecimenOutput() {}

  /** Adds the next version to the file of versions, which the argument names. */
  public static void main(String[] args) throws IOException {
    int next = ParserFingerprint.current().number() + 1;
    Files.writeString(Path.of(args[0]), next + " " + hash() + "\n", StandardOpenOption.APPEND);
    System.out.println("The parser's output version is now " + next + ".");
  }

  static String hash() throws IOException {
    List<Object> output = new ArrayList<>();
    for (Specimen specimen : Specimen.values()) {
      output.add(outputOf(specimen.withItems(3), specimen.url()));
    }
    for (String name : List.of("irregular-page.html", "irregular-feed.xml")) {
      try (InputStream in = SpecimenOutput.class.getResourceAsStream(name)) {
        output.add(outputOf(Objects.requireNonNull(in).readAllBytes(), "https://kiln.test/"));
      }
    }
    return UUID.nameUUIDFromBytes(PlainJson.of(output).getBytes(UTF_8)).toString();
  }

  /** Leaves out the wording of messages, which is no reason to parse every document again. */
  private static List<Object> outputOf(byte[] document, String url) {
    ParseResult result =
        Samples.parse(new ParseInput(document, url, url, null, null, Roles.HOME), OPTIONS);
    return Arrays.asList(
        result.format(),
        result.outcome().text(),
        result.reason(),
        result.adjuncts(),
        result.entries().stream().map(ParseResult.Entry::contentHash).toList(),
        result.links(),
        result.hint(),
        Samples.faults(result));
  }
}
