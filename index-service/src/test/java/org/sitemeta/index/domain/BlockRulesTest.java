package org.sitemeta.index.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sitemeta.common.identity.Target;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.TargetStatus;

class BlockRulesTest {
  private static final List<String> TARGETS =
      List.of("a.test", "a.test/feed", "shop.a.test", "shop.a.test:81", "shop.a.test/feed");

  private final DomainFixture fixture = new DomainFixture();

  @ParameterizedTest
  @CsvSource({
    "WWW.a.test, ''",
    "shop.a.test, a.test a.test/feed",
    "shop.a.test:81, a.test a.test/feed shop.a.test shop.a.test/feed",
    "http://www.a.test/feed, a.test shop.a.test shop.a.test:81 shop.a.test/feed"
  })
  void whatABlockCoversGoesAndStaysOutOfAReloadedList(String blocked, String left) {
    TARGETS.forEach(fixture::submit);

    block(blocked, fixture.stamp());
    assertThat(targets()).isEqualTo(left);

    TARGETS.forEach(fixture::submit);
    assertThat(targets()).isEqualTo(left);
    assertThat(fixture.domain.isLive()).isEqualTo(!left.isEmpty());
  }

  @Test
  void aLaterSubmissionThatWasReadFirstGoesToo() {
    SubmissionOrderKey first = fixture.stamp();
    fixture.submit("a.test/feed");
    fixture.visit((visit, source) -> parsed(visit, source, "x"));

    block("a.test", first);

    assertThat(fixture.domain.isLive()).isFalse();
    assertThat(fixture.removals).containsExactly(RemovalReason.FORGOTTEN);
  }

  @Test
  void aBlockedHostThatAnotherLinksToIsRemovedAtOnce() {
    fixture.submit("a.test/list");
    fixture.visit(
        (visit, source) -> {
          Parsed list = parsed(visit, source, "x");
          list.setLinks(List.of(new SourceLink("https://shop.a.test/feed", "discovered", false)));
          return list;
        });
    fixture.visit((visit, source) -> parsed(visit, source, "y"));
    int statuses = fixture.statusesSent;

    block("shop.a.test", fixture.stamp());

    assertThat(fixture.removals).containsExactly(RemovalReason.FORGOTTEN);
    assertThat(fixture.status().getSourceCount()).isEqualTo(1);
    assertThat(fixture.statusesSent).isGreaterThan(statuses);
  }

  @ParameterizedTest
  @CsvSource({"a.test/smbmeta.xml, smbmeta", "a.test/site.idx, x"})
  void aBlockedFileThatItsSiteStillNamesLosesWhatItGave(String file, String item) {
    fixture.submit("a.test");
    fixture.visit(
        (visit, source) -> {
          if (!source.equals(file)) {
            return bare(visit, source, "absent");
          }
          Parsed result = parsed(visit, source, item);
          result.setLinks(List.of(new SourceLink("https://a.test/feed", "discovered", false)));
          return result;
        });
    fixture.visit((visit, source) -> parsed(visit, source, "y"));
    int statuses = fixture.statusesSent;

    block(file, fixture.stamp());

    assertThat(fixture.stored).isEmpty();
    assertThat(fixture.removals).containsExactly(RemovalReason.FORGOTTEN, RemovalReason.FORGOTTEN);
    assertThat(fixture.domain.source(file).outcome().code()).isEqualTo("disallowed:blocked");
    assertThat(fixture.domain.source(file).content().validators()).isNull();
    assertThat(fixture.statusesSent).isGreaterThan(statuses);
  }

  @Test
  void anotherDomainsReferenceBringsNothingBack() {
    fixture.submit("a.test/list");
    refer("shop.a.test/before");
    assertThat(fixture.status().getSourceCount()).isEqualTo(2);

    block("shop.a.test", fixture.stamp());
    refer("shop.a.test/after");

    assertThat(fixture.status().getSourceCount()).isEqualTo(1);
  }

  @Test
  void onlyWhatIsSubmittedAfterAnUnblockCountsWhateverIsDeliveredAgain() {
    SubmissionOrderKey blockedAt = fixture.stamp();
    SubmissionOrderKey meanwhile = fixture.stamp();
    block("a.test", blockedAt);
    unblock("a.test", fixture.stamp());

    fixture.submit("a.test/early", meanwhile, options -> {});
    fixture.submit("a.test/late");
    block("a.test", blockedAt);
    fixture.submit("a.test/later");

    assertThat(targets()).isEqualTo("a.test/late a.test/later");
  }

  @Test
  void anEarlierUnblockOrAWholeDomainsForgetLiftsNothing() {
    SubmissionOrderKey earlier = fixture.stamp();
    block("shop.a.test", fixture.stamp());

    unblock("shop.a.test", earlier);
    unblock("a.test", fixture.stamp());
    fixture.forget("a.test", fixture.stamp());
    fixture.submit("shop.a.test");

    assertThat(fixture.domain.isLive()).isFalse();
  }

  @Test
  void anUnblockThatIsReadBeforeItsBlockStillLiftsIt() {
    fixture.submit("shop.a.test/feed");
    SubmissionOrderKey blockedAt = fixture.stamp();
    SubmissionOrderKey meanwhile = fixture.stamp();

    unblock("shop.a.test", fixture.stamp());
    block("shop.a.test", blockedAt);
    fixture.submit("shop.a.test/early", meanwhile, options -> {});
    fixture.submit("shop.a.test/late");

    assertThat(targets()).isEqualTo("shop.a.test/late");
  }

  @Test
  void anUnblockWithoutABlockRefusesNothingAndLiftsNoLaterBlock() {
    SubmissionOrderKey waiting = fixture.stamp();
    unblock("a.test", fixture.stamp());

    fixture.submit("a.test", waiting, options -> {});
    assertThat(targets()).isEqualTo("a.test");

    block("a.test", fixture.stamp());
    fixture.submit("a.test");
    assertThat(fixture.domain.isLive()).isFalse();
  }

  private void block(String target, SubmissionOrderKey stamp) {
    for (boolean finished = false; !finished; fixture.save()) {
      finished =
          new BlockRules(fixture.policy)
              .block(fixture.domain, Target.parse(target), stamp, fixture, fixture.now);
    }
  }

  private void unblock(String target, SubmissionOrderKey stamp) {
    BlockRules.unblock(fixture.domain, Target.parse(target), stamp);
    fixture.save();
  }

  private void refer(String key) {
    DiscoveredLink link = new DiscoveredLink(key, "discovered", "https://" + key, "a.test");
    CrossDomainLinkChange change =
        new CrossDomainLinkChange(link, RefreshMode.NONE, RefreshMode.REFRESH, VisitPriority.BULK);
    new SubmissionRules(fixture.policy).applyLink(fixture.domain, change, fixture, fixture.now);
    fixture.save();
  }

  private String targets() {
    return String.join(
        " ", fixture.status().getTargets().stream().map(TargetStatus::getTarget).toList());
  }
}
