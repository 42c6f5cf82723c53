package org.sitemeta.cli.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.cli.Sitemeta;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.testing.Outside;

/** Holds the accuracy on real pages, as their own scorer counts it, above a floor. */
class AccuracyIT {
  private static final Pattern SCORE =
      Pattern.compile("(?m)^(.+?) +precision (\\S+) +recall (\\S+)");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      home | name .95 .93, logo .95 .93, social .99 .98, phone .93 .96, email .94 .93, address .93 .88, not a site .85 .80
      contact | phone .88 .95, email .85 .90, address .90 .85
      """)
  void precisionAndRecallStayAboveTheirFloors(String pages, String floors)
      throws IOException, InterruptedException {
    Map<String, List<Double>> scores = scores(pages);

    for (String floor : floors.split(", ", -1)) {
      List<String> parts = List.of(floor.split(" (?=\\.)", -1));
      List<Double> score = scores.get(parts.get(0));
      assertThat(score.get(0))
          .as("precision of " + floor)
          .isGreaterThanOrEqualTo(Double.valueOf(parts.get(1)));
      assertThat(score.get(1))
          .as("recall of " + floor)
          .isGreaterThanOrEqualTo(Double.valueOf(parts.get(2)));
    }
  }

  private Map<String, List<Double>> scores(String pages) throws IOException, InterruptedException {
    Path companies = Outside.shared("companies");
    String python = Outside.program("python3").toString();
    String profiles = folder.resolve("profiles.jsonl").toString();
    var errors = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(new byte[0]), errors, errors);
    int exit =
        Sitemeta.run(
            terminal,
            "extract",
            "--profiles",
            companies.resolve(pages + ".warc.gz").toString(),
            "-o",
            profiles);
    assertThat(exit).as(errors.toString(UTF_8)).isZero();

    Process scorer =
        new ProcessBuilder(
                python,
                companies.resolve("score.py").toString(),
                companies.resolve(pages + "-labels.jsonl").toString(),
                profiles)
            .redirectErrorStream(true)
            .start();
    String table = new String(scorer.getInputStream().readAllBytes(), UTF_8);
    assertThat(scorer.waitFor()).as(table).isZero();
    System.out.println(table);
    return SCORE
        .matcher(table)
        .results()
        .collect(
            Collectors.toMap(
                row -> row.group(1),
                row -> List.of(Double.valueOf(row.group(2)), Double.valueOf(row.group(3)))));
  }
}
