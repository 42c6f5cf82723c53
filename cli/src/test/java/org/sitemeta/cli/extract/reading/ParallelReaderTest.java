package org.sitemeta.cli.extract.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.warc.Capture;
import org.sitemeta.common.warc.CaptureReader;
import org.sitemeta.common.warc.WarcEntry;
import org.sitemeta.testing.Warc;

/** However an archive is cut into segments, it gives what one reader gives, in the same order. */
class ParallelReaderTest {
  private static final int MAX_BODY = 16 << 20;
  private static final Workers WORKERS = new Workers(3);
  private static final Converter<String> TEXT =
      new Converter<>() {
        @Override
        public String convert(WarcEntry entry) {
          Capture capture = (Capture) entry;
          return capture.url() + " " + capture.failure() + " " + Arrays.hashCode(capture.body());
        }

        @Override
        public long bytes(String result) {
          return result.length();
        }
      };

  private final Random random = new Random(18);
  private final Set<Thread> decompressors = ConcurrentHashMap.newKeySet();

  @AfterAll
  static void stop() {
    WORKERS.close();
  }

  @Test
  void theCallersThreadDecompressesNoRecordOfAWholeArchive() throws IOException {
    Warc warc = pages(new Warc(), 200);
    assertThat(readBothWays(warc.gzipped())).hasSize(200);
    assertThat(readBothWays(warc.bytes())).hasSize(200);
    assertThat(decompressors).isNotEmpty().doesNotContain(Thread.currentThread());
  }

  @Test
  void aFileThatIsGzippedAsAWhole() throws IOException {
    assertThat(readBothWays(Warc.gzip(pages(new Warc(), 200).bytes()))).hasSize(200);
  }

  @Test
  void anArchiveInsideARecordGivesNoPages() throws IOException {
    Warc inner = pages(new Warc(), 100);
    Warc warc = pages(new Warc(), 20);
    warc.response("https://a.test/1.warc.gz", "200 OK", inner.gzipped());
    pages(warc, 20).response("https://a.test/2.warc", "200 OK", inner.bytes());
    pages(warc, 20);
    assertThat(readBothWays(warc.gzipped())).hasSize(62);
    assertThat(readBothWays(warc.bytes())).hasSize(62);
  }

  @Test
  void aPageThatIsTooLargeForAWorkerIsStillRead() throws IOException {
    Warc warc =
        pages(new Warc(), 20).page("https://large.test/", " ".repeat(Workers.LARGE_BODY + 1));
    assertThat(readBothWays(pages(warc, 20).gzipped()))
        .hasSize(41)
        .noneMatch(text -> text.contains(Capture.TOO_LARGE));
  }

  @Test
  void aLongGzipHeaderIsReadWhereverTheSegmentsEnd() throws IOException {
    byte[] member = pages(new Warc(), 1).gzipped();
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    archive.writeBytes(pages(new Warc(), 20).gzipped());
    // The flag of an extra field, whose length follows the first ten bytes.
    member[3] = 4;
    archive.write(member, 0, 10);
    archive.writeBytes(new byte[] {0, (byte) 0xf0});
    archive.writeBytes(new byte[0xf000]);
    archive.write(member, 10, member.length - 10);
    assertThat(readBothWays(archive.toByteArray())).hasSize(21);
  }

  @Test
  void damageInManyPlaces() throws IOException {
    Warc warc = pages(new Warc(), 200);
    for (int round = 0; round < 20; round++) {
      byte[] archive = round % 2 == 0 ? warc.gzipped() : warc.bytes();
      for (int i = 0; i < 8; i++) {
        int at = random.nextInt(archive.length - 500);
        Arrays.fill(archive, at, at + random.nextInt(500), (byte) '?');
      }
      assertThat(readBothWays(Arrays.copyOf(archive, archive.length - 100)))
          .hasSizeBetween(200 - 17, 199);
    }
  }

  private Warc pages(Warc warc, int count) {
    for (int i = 0; i < count; i++) {
      byte[] noise = new byte[random.nextInt(600)];
      random.nextBytes(noise);
      byte[] body = HexFormat.of().formatHex(noise).getBytes(UTF_8);
      warc.response("https://site%d.test/".formatted(i), "200 OK", body);
    }
    return warc;
  }

  private List<String> readBothWays(byte[] archive) throws IOException {
    List<String> expected = new ArrayList<>();
    List<WarcEntry> expectedDamage = new ArrayList<>();
    try (var reader = new CaptureReader(new ByteArrayInputStream(archive), MAX_BODY, url -> true)) {
      for (WarcEntry entry = reader.next(); entry != null; entry = reader.next()) {
        if (entry instanceof Capture) {
          expected.add(TEXT.convert(entry));
        } else if (entry instanceof WarcEntry.Damaged) {
          expectedDamage.add(entry);
        }
      }
    }
    List<String> results = new ArrayList<>();
    List<WarcEntry> damage = new ArrayList<>();
    ReadCounts counts = new ReadCounts();
    new ParallelReader<>(WORKERS, 4096, MAX_BODY, this::noteThread, TEXT, counts)
        .read(new ByteArrayInputStream(archive), results::add, damage::add);
    assertThat(results).isEqualTo(expected);
    assertThat(damage).isEqualTo(expectedDamage);
    assertThat(counts.get(ReadCounts.Of.RESPONSES)).isEqualTo(expected.size());
    assertThat(counts.get(ReadCounts.Of.DAMAGED)).isEqualTo(damage.size());
    return results;
  }

  private boolean noteThread(WebUrl unused) {
    decompressors.add(Thread.currentThread());
    return true;
  }
}
