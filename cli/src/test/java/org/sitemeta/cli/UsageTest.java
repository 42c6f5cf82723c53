package org.sitemeta.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  @Test
  void helpThatWasAskedForIsAResult() {
    Invocation help = Invocation.of("--help");
    assertThat(help.exit()).isZero();
    assertThat(help.output()).contains("harvest", "parse", "restore");
    assertThat(Invocation.of("up", "--help").output()).contains("--kafka-port", "--connect-to");
    assertThat(Invocation.of()).isEqualTo(new Invocation(2, "", help.output()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          harvset                            | Did you mean: sitemeta harvest
          parse                              | FILE
          parse a.xml --url ftp://a.test/    | --url ftp://a.test/
          submit                             | name a target
          harvest                            | name a target
          harvest a.test --host-delay-ms=-1  | --host-delay-ms
          up --connect-to a.test:80          | --connect-to a.test:80: expected
          up --port 70000                    | --port must be from 0 to 65535
          up --port 9000 --kafka-port 9000   | are both 9000
          up --postgres-port 9092            | --kafka-port and --postgres-port are both 9092
          up --port eighty                   | eighty
          status --server ftp://a.test       | must be a URL
          status a.test --state done         | not both
          tail --statuses --profiles         | not both
          harvest a.test --location-pages -1 | --location-pages must be from 0 to 1000000
          harvest a.test --pages-per-site 21 | --pages-per-site must be from 0 to 20
          enrich                             | TABLE
          enrich a.csv -o b.avro             | cannot write a .avro file
          enrich a.csv --server a --data b   | --data is for running alone
          enrich a.csv --encoding klingon    | --encoding klingon
          enrich a.csv --retries 9           | --retries must be
          export --of sites                 | --of must be
          export --of places -o all.xls      | cannot write a .xls file
          tail --limit 0                     | --limit
          tail --domain co.uk                | --domain co.uk
          """)
  void aMistakeIsNamedWithExitCodeTwo(String line, String message) {
    Invocation run = Invocation.of(line.split(" ", -1));
    assertThat(run.errors()).contains(message).doesNotContain("Exception");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.output()).isEmpty();
  }

  @Test
  void aTableWithNoSiteStartsNoServer() {
    assertThat(Invocation.of("enrich", "missing.csv"))
        .isEqualTo(new Invocation(1, "", "sitemeta: cannot read missing.csv: no such file\n"));
    assertThat(Invocation.withInput("email\nsomeone@gmail.com\n", "enrich", "-").output())
        .endsWith(",mail-provider\r\n");
  }

  @Test
  void aHarvestWithNothingToHarvestStartsNoServer() {
    assertThat(Invocation.of("harvest", "--file", "missing.txt"))
        .isEqualTo(new Invocation(1, "", "sitemeta: cannot read missing.txt: no such file\n"));
    assertThat(Invocation.withInput("# none yet\n", "harvest", "--file", "-"))
        .isEqualTo(new Invocation(1, "", "sitemeta: the list is empty\n"));
  }
}
