package org.sitemeta.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.cli.ExtractTest.business;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.testing.Warc;

/** Folders as input and as output. */
class ExtractFolderTest {
  @TempDir Path in;
  @TempDir Path out;

  @BeforeEach
  void writeTwoArchivesOfOneName() throws IOException {
    new Warc()
        .page("https://a.test/", business("Anchor") + "<a href=/contact>Contact</a>")
        .save(Files.createDirectory(in.resolve("1")).resolve("crawl.warc.gz"));
    new Warc()
        .page("https://b.test/", business("Buoy"))
        .page("https://a.test/contact", "<a href='tel:+12075550142'>Call us</a>")
        .save(Files.createDirectory(in.resolve("2")).resolve("crawl.warc.gz"));
    Files.writeString(in.resolve("notes.txt"), "no archive");
  }

  @Test
  void manyArchivesGiveTheSameBytesWithAnyNumberOfThreadsAndFromStandardInput() throws IOException {
    Path many = Files.createDirectory(in.resolve("many"));
    StringBuilder all = new StringBuilder();
    for (int file = 10; file < 22; file++) {
      Warc warc = new Warc();
      for (int page = file % 3 * 4; page >= 0; page--) {
        warc.page("https://s%d-%d.test/".formatted(file, page), business("Shop " + page));
      }
      warc.save(many.resolve(file + (file % 2 == 0 ? ".warc" : ".warc.gz")));
      all.append(new String(warc.bytes(), UTF_8));
    }
    for (String mode : List.of("--as=nquads", "--profiles")) {
      String piped =
          Invocation.withInput(all.toString(), "extract", mode, "--threads=1", "-").output();
      assertThat(piped).contains("s10-4.test", "s21-0.test");
      assertThat(Invocation.of("extract", mode, "--threads=6", "" + many).output())
          .isEqualTo(piped);
    }
  }

  @ParameterizedTest
  @CsvSource({"jsonl, jsonl, {", "nquads, nq, Store", "avro, avro, Obj", "parquet, parquet, PAR1"})
  void eachArchiveGetsOneFile(String type, String ending, String content) throws IOException {
    assertThat(Invocation.of("extract", "" + in, "-o", "" + out, "--as", type).exit()).isZero();
    assertThat(files()).hasSize(2);
    for (Path file : files()) {
      assertThat("" + file.getFileName()).matches("crawl-[0-9a-f]{12}\\." + ending);
      assertThat(Files.readString(file, ISO_8859_1)).contains(content);
    }
  }

  @Test
  void aRerunDoesOnlyWhatAKilledRunLeftUnfinished() throws IOException {
    Invocation.of("extract", "" + in, "-o", "" + out);
    List<Path> whole = files();
    String unfinished = Files.readString(whole.get(1));
    String stem = whole.get(1).getFileName().toString().replace(".jsonl", "");
    Files.move(whole.get(1), out.resolve(".%s-%s.part".formatted(stem, UUID.randomUUID())));
    Files.writeString(whole.get(0), "left alone");

    assertThat(Invocation.of("extract", "" + in, "-o", "" + out).errors())
        .contains("Skipping 1 archive");
    assertThat(files())
        .isEqualTo(whole)
        .map(Files::readString)
        .containsExactly("left alone", unfinished);
  }

  @Test
  void anArchiveThatIsNewerThanItsFileIsReadAgain() throws IOException {
    Invocation.of("extract", "" + in, "-o", "" + out);
    Files.setLastModifiedTime(Files.writeString(files().get(0), "old"), FileTime.fromMillis(1000));
    Invocation.of("extract", "" + in, "-o", "" + out);
    assertThat(files().get(0)).content().contains("json-ld");
  }

  @Test
  void aRerunWithOtherFiltersIsRefused() {
    assertThat(Invocation.of("extract", "" + in, "-o", "" + out, "--kind=business").exit())
        .isZero();
    assertThat(Invocation.of("extract", "" + in, "-o", "" + out, "--kind=business").exit())
        .isZero();
    Invocation other = Invocation.of("extract", "" + in, "-o", "" + out);
    assertThat(other.exit()).isEqualTo(2);
    assertThat(other.errors()).contains("was written with --kind business");
  }

  @Test
  void profilesMergeTheArchivesOfAnEarlierRunWithoutReadingThemAgain() {
    Invocation.of("extract", "--profiles", "" + in.resolve("1"), "-o", "" + out);
    assertThat(out.resolve("profiles.jsonl")).content().contains("Anchor").doesNotContain("+1207");

    Invocation second = Invocation.of("extract", "--profiles", "" + in, "-o", "" + out);
    assertThat(second.errors()).contains("Skipping 1 archive", "Read 2 responses", "2 profiles");
    assertThat(out.resolve("profiles.jsonl"))
        .hasContent(Invocation.of("extract", "--profiles", "" + in).output())
        .content()
        .contains("+12075550142");
  }

  @Test
  void profilesLeaveNothingInTheTemporaryFolder() throws IOException {
    assertThat(Invocation.of("extract", "--profiles", "" + in, "--temp-dir=" + out).lines())
        .hasSize(2);
    assertThat(files()).isEmpty();
    assertThat(
            Invocation.of("extract", "--profiles", "" + in, "--temp-dir=" + out + "/none").errors())
        .contains("none: it is missing");
  }

  @Test
  void aFolderWithoutArchivesIsNamed() {
    Invocation run = Invocation.of("extract", "" + out);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.errors()).contains(out + ": the folder has no file named *.warc");
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files.sorted().toList();
    }
  }
}
