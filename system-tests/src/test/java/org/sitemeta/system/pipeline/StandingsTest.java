package org.sitemeta.system.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StandingsTest {
  @Test
  void measuresAgainstTheSettingWithTheBestMedian() {
    Standings standings = new Standings();
    for (double[] round :
        new double[][] {{900, 1_800, 800, 600}, {600, 2_700, 400, 500}, {1_000, 2_000, 450, 700}}) {
      standings.addOurs(run(round[0]));
      standings.addVariant("again", run(round[1]));
      standings.addYardstick("crawler", "few threads", run(round[2]));
      standings.addYardstick("crawler", "many threads", run(round[3]));
    }

    List<String> lines = standings.lines();

    assertThat(lines).hasSize(4);
    assertThat(lines.get(0)).contains(" 900 sites/s ").endsWith("(600 to 1,000 sites/s)");
    assertThat(lines.get(1)).startsWith("again").endsWith("2.22 times the first line");
    assertThat(lines.get(2)).startsWith("few threads").endsWith("(400 to 800 sites/s)");
    assertThat(lines.get(3)).startsWith("many threads").endsWith("sitemeta is 1.50 times this");
  }

  private static Run run(double sitesASecond) {
    return new Run(sitesASecond, 2, 1_000);
  }
}
