package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.parsed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.Submission;
import org.sitemeta.schemas.TargetStatus;
import org.sitemeta.schemas.VisitSource;

/** Submissions are read by two consumer groups, from several partitions, and more than once. */
class SubmissionOrderTest {
  private static final List<String> TARGETS =
      List.of(
          "a.test", "shop.a.test", "https://a.test/f", "http://www.a.test/f", "a.test/site.idx");

  private record Line(Submission submission, SubmissionOrderKey stamp) {}

  @Test
  void anyOrderOfReadingGivesWhatTheOrderOfWritingGives() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<Line> written = IntStream.range(0, 9).mapToObj(n -> line(random, n)).toList();
      List<Line> read = new ArrayList<>(written);
      read.addAll(written.subList(0, random.nextInt(written.size())));
      Collections.shuffle(read, random);

      assertThat(resultOf(read)).as("seed %d", seed).isEqualTo(resultOf(written));
    }
  }

  @Test
  void aBulkLinesReferenceSurvivesAnUrgentRepeatThatIsReadFirst() {
    DomainFixture fixture = new DomainFixture();
    SubmissionOrderKey bulk = fixture.stamp();
    fixture.submit("a.test", fixture.stamp(), options -> options.setUrgent(true));
    fixture.submit("a.test", bulk, options -> options.setReference("row 7"));

    assertThat(fixture.status().getTargets()).containsExactly(new TargetStatus("a.test", "row 7"));
  }

  @Test
  void aSiteKeepsItsLatestHundredReferencesAndTheStatusShowsTheLast() {
    DomainFixture fixture = new DomainFixture();
    List<Integer> order = new ArrayList<>(IntStream.range(100, 250).boxed().toList());
    Collections.shuffle(order, new Random(1));
    for (int n : order) {
      fixture.submit("a.test", stamp(n, 0, n), options -> options.setReference("r" + n));
    }

    assertThat(fixture.domain.target("a.test").references())
        .isEqualTo(IntStream.range(150, 250).mapToObj(n -> "r" + n).toList());
    assertThat(fixture.status().getTargets()).containsExactly(new TargetStatus("a.test", "r249"));

    fixture.forget("a.test", stamp(247, 1, 0));
    assertThat(fixture.domain.target("a.test").references()).containsExactly("r248", "r249");
  }

  @Test
  void aTargetThatIsReloadedEveryDayDoesNotGrow() {
    DomainFixture fixture = new DomainFixture();
    for (int day = 0; day < 50; day++) {
      fixture.submit("a.test", fixture.stamp(), options -> options.setOnlyIfNew(true));
    }
    assertThat(DomainJson.write(fixture.domain.target("a.test")).length()).isLessThan(600);
  }

  @ParameterizedTest
  @CsvSource({
    // partition, offset, time, whether it outlives a FORGET at 0, 10, 500 when partition 1 ended at
    // 4
    "0, 11, 1,   true",
    "0, 9,  900, false",
    "1, 4,  1,   true",
    "1, 3,  1,   false",
    "1, 3,  900, true",
  })
  void offsetsOrderWhatTheProducersClocksDoNot(
      int partition, long offset, long time, boolean live) {
    SubmissionOrderKey forget = new SubmissionOrderKey(500, 0, 10, 1, "topic", List.of(11L, 4L));
    SubmissionOrderKey harvest = new SubmissionOrderKey(time, partition, offset, 1, "topic", null);
    for (String target : List.of("a.test", "https://a.test/f")) {
      DomainFixture forgetFirst = new DomainFixture();
      forgetFirst.forget(target, forget);
      forgetFirst.submit(target, harvest, options -> {});
      DomainFixture harvestFirst = new DomainFixture();
      harvestFirst.submit(target, harvest, options -> {});
      harvestFirst.forget(target, forget);

      assertThat(forgetFirst.domain.isLive()).isEqualTo(live);
      assertThat(harvestFirst.domain.isLive()).isEqualTo(live);
    }
  }

  @Test
  void theLowOffsetsOfANewTopicComeAfterThoseOfTheOldOne() {
    DomainFixture fixture = new DomainFixture();
    fixture.submit("a.test", new SubmissionOrderKey(1, 0, 5_000, 1, "old", null), options -> {});

    fixture.forget("a.test", new SubmissionOrderKey(2, 0, 3, 1, "new", List.of(4L)));
    assertThat(fixture.domain.isLive()).isFalse();

    fixture.submit("a.test", new SubmissionOrderKey(3, 0, 0, 1, "newer", null), options -> {});
    assertThat(fixture.domain.isLive()).isTrue();
  }

  @Test
  void aTargetThatIsSubmittedAgainWhileItsDomainIsBeingForgottenStartsAfresh() {
    DomainFixture fixture = new DomainFixture();
    for (int n = 0; n < 60; n++) {
      fixture.submit(
          "https://a.test/" + n, fixture.stamp(), options -> options.setReference("old"));
    }
    while (fixture.domain.isPending()) {
      fixture.visit((visit, source) -> parsed(visit, source, "x"));
    }
    SubmissionOrderKey forget = fixture.stamp();
    assertThat(fixture.forgetSome("a.test", forget)).isFalse();

    fixture.submit("https://a.test/59");
    fixture.forget("a.test", forget);

    assertThat(fixture.status().getTargets())
        .containsExactly(new TargetStatus("https://a.test/59", null));
    assertThat(fixture.stored).isEmpty();
    assertThat(fixture.status().getState()).isEqualTo("pending");
  }

  private static Line line(Random random, int number) {
    Submission submission =
        new Submission(
            TARGETS.get(random.nextInt(TARGETS.size())),
            random.nextInt(5) == 0 ? Action.FORGET : Action.HARVEST,
            random.nextBoolean() ? null : "r" + random.nextInt(3),
            random.nextBoolean(),
            random.nextBoolean(),
            random.nextBoolean());
    return new Line(submission, stamp(number / 2, number % 2, number));
  }

  private static SubmissionOrderKey stamp(long time, int partition, long offset) {
    return new SubmissionOrderKey(time, partition, offset, 1, null, null);
  }

  /** Returns each target with its references, and each source with whether it is refreshed. */
  private static Set<String> resultOf(List<Line> lines) {
    DomainFixture fixture = new DomainFixture();
    for (Line line : lines) {
      Submission given = line.submission();
      if (given.getAction() == Action.FORGET) {
        fixture.forget(given.getTarget(), line.stamp());
        continue;
      }
      fixture.submit(
          given.getTarget(),
          line.stamp(),
          options -> {
            options.setReference(given.getReference());
            options.setUrgent(given.getUrgent());
            options.setRefresh(given.getRefresh());
            options.setOnlyIfNew(given.getOnlyIfNew());
          });
    }
    Set<String> result = new TreeSet<>();
    for (SubmittedTarget target : fixture.domain.targets().all()) {
      if (target.isLive()) {
        result.add(target.status() + " " + target.references() + " " + target.mode());
      }
    }
    for (Source source : fixture.domain.sources().all()) {
      VisitSource asked = VisitPlanner.toVisitSource(source);
      result.add(
          String.join(
              " ", source.key(), asked.getRole(), asked.getUrl(), "" + source.isFetchedAgain()));
    }
    return result;
  }
}
