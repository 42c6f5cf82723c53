package org.sitemeta.cli.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.cli.archives.Archive;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.output.Output;
import org.sitemeta.index.api.files.FileFormat;

class OutputFolderTest {
  private static final String URL = "http://files.test/1.warc.gz";
  private static final String ENDING = "jsonl";

  @TempDir Path path;

  @Test
  void anIncompleteFileIsKeptAndItsArchiveIsLeftUntilARunCompletesIt() {
    List<Archive> archives = at(URL);
    write(archives.get(0), false);
    assertThat(folder().file(archives.get(0), ENDING)).exists();
    assertThat(folder().left(archives, ENDING)).isEqualTo(archives);

    write(archives.get(0), true);
    assertThat(folder().left(archives, ENDING)).isEmpty();
    assertThat(path.toFile().list()).hasSize(1);
  }

  @Test
  void portsAreToldApartAndTwoQueriesOfOneArchiveAreRefused() {
    assertThat(folder().left(at(URL, URL, "http://files.test:81/1.warc.gz"), ENDING)).hasSize(2);
    assertThatThrownBy(() -> folder().left(at(URL + "?v=1", URL + "?v=2"), ENDING))
        .hasMessageStartingWith(URL + " is named with two queries");
  }

  @Test
  void aRerunWithAnotherSignatureFindsTheArchiveDone() {
    write(at(URL + "?signature=1").get(0), true);
    assertThat(folder().left(at(URL + "?signature=2"), ENDING)).isEmpty();
  }

  private void write(Archive archive, boolean complete) {
    try (Output output = folder().open(archive, FileFormat.JSON_LINES)) {
      folder().keep(output, archive, ENDING, complete);
    }
  }

  private OutputFolder folder() {
    var printed = new ByteArrayOutputStream();
    return new OutputFolder(
        path, "", new Terminal(InputStream.nullInputStream(), printed, printed));
  }

  private static List<Archive> at(String... urls) {
    return Stream.of(urls)
        .map(
            url ->
                new Archive(
                    url.replaceFirst("\\?.*", ""),
                    null,
                    URI.create(url),
                    InputStream::nullInputStream))
        .toList();
  }
}
