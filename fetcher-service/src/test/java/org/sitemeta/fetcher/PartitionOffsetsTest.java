package org.sitemeta.fetcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class PartitionOffsetsTest {
  private final PartitionOffsets offsets = new PartitionOffsets(null);

  @Test
  void nothingIsCommittedBeforeAnythingIsRead() {
    assertThat(offsets.position()).isNull();
  }

  @Test
  void theOffsetIsTheLowestUnfinishedAndANewOwnerSkipsWhatFinishedBeyondIt() {
    IntStream.range(10, 20).forEach(offsets::begin);
    IntStream.of(10, 12, 13, 16, 19).forEach(offsets::finish);

    assertThat(offsets.position().offset()).isEqualTo(11);
    assertThat(IntStream.range(11, 22).filter(new PartitionOffsets(offsets.position())::begin))
        .containsExactly(11, 14, 15, 17, 18, 20, 21);
  }

  @Test
  void anOffsetThatWasMovedRepeatsEverything() {
    IntStream.range(10, 20).forEach(offsets::begin);
    IntStream.range(11, 20).forEach(offsets::finish);
    PartitionOffsets moved =
        new PartitionOffsets(new OffsetAndMetadata(1, offsets.position().metadata()));

    assertThat(IntStream.range(1, 20)).allMatch(moved::begin);
  }

  @Test
  void aListThatIsTooLongIsCutAndSkipsNothingUnfinished() {
    IntStream.range(0, 10_000).forEach(offsets::begin);
    IntStream.range(0, 5_000).forEach(i -> offsets.finish(i * 2L + 1));
    PartitionOffsets next = new PartitionOffsets(offsets.position());

    assertThat(offsets.position().metadata()).hasSizeLessThan(4_096);
    assertThat(IntStream.range(0, 5_000)).allMatch(i -> next.begin(i * 2L));
  }
}
