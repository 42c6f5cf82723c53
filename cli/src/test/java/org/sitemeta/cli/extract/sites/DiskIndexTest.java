package org.sitemeta.cli.extract.sites;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskIndexTest {
  @Test
  void entriesSortedInSeveralPassesAreFoundInTheirOrder(@TempDir Path folder) throws IOException {
    Random random = new Random(18);
    List<IndexEntry> entries = new ArrayList<>();
    ExternalSort sort = new ExternalSort(folder, 25);
    for (int i = 0; i < 5_000; i++) {
      // A third are spread out, a third crowd one bucket, and a third share one key.
      long key = i % 3 == 0 ? random.nextLong() : i % 3 == 1 ? 2L * random.nextInt(500) : 500;
      entries.add(new IndexEntry(key, random.nextInt(50), i));
      sort.add(entries.get(i));
    }
    Path sorted = sort.finish();
    assertThat(folder.toFile().list()).hasSize(1);

    Map<Long, List<IndexEntry>> byKey =
        entries.stream().sorted().collect(Collectors.groupingBy(IndexEntry::key));
    try (DiskIndex index = new DiskIndex(sorted)) {
      for (Map.Entry<Long, List<IndexEntry>> key : byKey.entrySet()) {
        assertThat(index.find(key.getKey(), 200))
            .isEqualTo(key.getValue().stream().limit(200).map(IndexEntry::location).toList());
        assertThat(index.find(key.getKey() + 1, 200)).isEmpty();
      }
    }
  }
}
