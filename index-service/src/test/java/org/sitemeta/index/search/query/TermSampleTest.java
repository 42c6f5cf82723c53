package org.sitemeta.index.search.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.terms.HashSlice;

class TermSampleTest {
  private static final List<Long> ALL = List.of(1L);
  private static final List<Long> HALF = List.of(2L);
  private static final List<Long> THIRD = List.of(3L);
  private static final List<Long> QUARTER = List.of(4L);
  private static final List<Long> UNSEEN = List.of(0L);

  /** A row holds the terms that divide its number. */
  private final TermSample sample =
      new TermSample(
          IntStream.range(0, 1_200)
              .mapToObj(row -> Stream.of(1L, 2L, 3L, 4L).filter(term -> row % term == 0).toList())
              .toList(),
          1_200_000);

  @Test
  void aCommonTermIsCheckedOnTheRowsThatARareOneOrAFineSliceLeaves() {
    assertThat(sample.worthLookingUp(List.of(HALF, UNSEEN), 1)).containsExactly(UNSEEN);
    assertThat(sample.worthLookingUp(List.of(HALF, THIRD), HashSlice.first(3).share())).isEmpty();
  }

  @Test
  void commonTermsAreLookedUpTogetherWhereManyRowsWouldBeLeft() {
    assertThat(sample.worthLookingUp(List.of(HALF, THIRD), 1)).containsExactly(THIRD, HALF);
  }

  @Test
  void aWideGroupIsLookedUpAloneUnlessTheRestLeavesFewerRows() {
    List<Long> wide = LongStream.range(1_000, 2_000).boxed().toList();
    assertThat(sample.worthLookingUp(List.of(HALF, wide), 1)).containsExactly(wide);
    assertThat(sample.worthLookingUp(List.of(UNSEEN, wide), 1)).containsExactly(UNSEEN);
    assertThat(sample.worthLookingUp(List.of(wide), HashSlice.first(3).share())).isEmpty();
  }

  @Test
  void aTermThatAnotherImpliesIsNotLookedUp() {
    assertThat(sample.worthLookingUp(List.of(HALF, QUARTER), 1)).containsExactly(QUARTER);
  }

  @Test
  void theIndexIsAlwaysAskedForSomethingAndWithoutASampleForEverything() {
    assertThat(sample.worthLookingUp(List.of(ALL), 1)).containsExactly(ALL);
    assertThat(
            new TermSample(List.of(), 0)
                .worthLookingUp(List.of(ALL, HALF), HashSlice.first(3).share()))
        .containsExactly(ALL, HALF);
  }
}
