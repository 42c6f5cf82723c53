package org.sitemeta.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.sitemeta.index.Results.bare;
import static org.sitemeta.index.Results.parsed;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.messaging.KafkaClients;
import org.sitemeta.common.messaging.Messages;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.SourceLink;
import org.sitemeta.schemas.Topic;
import org.sitemeta.schemas.Visit;
import org.sitemeta.schemas.VisitSource;

/** The index between its topics: submissions in, visits out, results in, records out. */
class StoreIT {
  private static Rig rig;

  @BeforeAll
  static void start() {
    rig = new Rig(Map.of("sitemeta.partitions", "3"));
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @Test
  void aSiteBecomesAVisitThenRecordsAndAStatusOnTheSamePartition() {
    rig.submit("{\"target\":\"WWW.Shop.test\",\"reference\":\"row 7\",\"urgent\":true}");
    Visit visit = rig.nextVisit("shop.test");
    assertThat(visit.getUrgent()).isTrue();
    assertThat(visit.getSources())
        .extracting(VisitSource::getSource)
        .containsExactly("shop.test/smbmeta.xml", "shop.test/site.idx", "shop.test/");
    assertThat(rig.call("GET", "/v1/domains/shop.test").path("state").asText())
        .isEqualTo("pending");

    rig.answer(
        parsed(visit, "shop.test/smbmeta.xml", "smbmeta=Shop"),
        bare(visit, "shop.test/site.idx", "absent"),
        bare(visit, "shop.test/", "failed"));

    JsonNode status = rig.awaitDone("shop.test");
    assertThat(status.findValuesAsText("outcome")).containsExactly("parsed", "absent", "failed");
    assertThat(status.at("/targets/0/reference").asText()).isEqualTo("row 7");
    assertThat(rig.published("shop.test")).containsExactly("smbmeta=Shop");
    var record =
        rig.records.all().stream()
            .filter(m -> m.key().equals("shop.test/smbmeta"))
            .findFirst()
            .orElseThrow();
    assertThat(Rig.header(record, "kind")).isEqualTo("item");
    assertThat(Rig.header(record, "version"))
        .isEqualTo(
            rig.call("GET", "/v1/domains/shop.test/adjuncts/smbmeta").path("version").asText());
    assertThat(rig.statuses.all())
        .filteredOn(m -> m.key().equals("shop.test"))
        .singleElement()
        .matches(m -> m.partition() == record.partition());
    assertThat(rig.call("GET", "/v1/domains?outcome=failed").findValuesAsText("domain"))
        .contains("shop.test");
    assertThat(rig.call("GET", "/v1/domains?outcome=invalid").findValuesAsText("domain"))
        .doesNotContain("shop.test");
  }

  @Test
  void aDomainIsFoundByTheCauseBehindItsReasonAndAMisspeltFilterIsRefused() {
    rig.submit("https://cause.test/f");
    Parsed result = bare(rig.nextVisit("cause.test"), "cause.test/f", "failed");
    result.getFetch().setReason("robots-unavailable");
    result.getFetch().setMessage("[http-503] robots.txt answered 503");
    rig.answer(result);
    rig.awaitDone("cause.test");

    for (String filter : List.of("reason=robots-unavailable", "reason=http-503&outcome=failed")) {
      assertThat(rig.call("GET", "/v1/domains?" + filter).findValuesAsText("domain"))
          .contains("cause.test");
    }
    assertThat(rig.call("GET", "/v1/domains?reason=tls").findValuesAsText("domain"))
        .doesNotContain("cause.test");
    for (String route : List.of("?outcom=failed", "/cause.test?outcom=failed")) {
      assertThat(rig.call("GET", "/v1/domains" + route).toString())
          .contains("400", "outcom", "is unknown");
    }
  }

  @Test
  void aFallbackOriginReplacesAdjunctsOnlyIfItHasThemAll() {
    List<String> outcomes = new ArrayList<>();
    for (String[] items : new String[][] {{"a=1", "b=1"}, {"a=2", "c=2"}, {"a=3", "b=3"}}) {
      rig.submit("fallback.test/site.idx");
      Parsed result = parsed(rig.nextVisit("fallback.test"), "fallback.test/site.idx", items);
      boolean fallback = !outcomes.isEmpty();
      result.getFetch().setOrigin(fallback ? "https://www.fallback.test" : "https://fallback.test");
      result.getFetch().setFallback(fallback);
      rig.answer(result);
      outcomes.add(rig.awaitDone("fallback.test").at("/sources/0/outcome").asText());
    }
    assertThat(outcomes).containsExactly("parsed", "failed", "parsed");
  }

  @Test
  void onlyWhatChangedIsPublishedAndAReplayedResultChangesNothing() {
    rig.submit("https://edit.test/f");
    Parsed first = parsed(rig.nextVisit("edit.test"), "edit.test/f", "a=1", "b=1", "c=1");
    rig.answer(first);
    rig.awaitDone("edit.test");
    assertThat(rig.published("edit.test")).hasSize(3);

    rig.harvest("edit.test/f", "c=1", "a=2");
    rig.answer(first);
    rig.harvest("edit.test/f", "a=2", "c=1");

    assertThat(rig.published("edit.test").stream().skip(3)).containsExactly("a=2", "-gone");
    assertThat(rig.records.all())
        .filteredOn(m -> m.value() == null && m.key().startsWith("edit.test/"))
        .allMatch(m -> "rss".equals(Rig.header(m, "format")));
  }

  @Test
  void aLargeResultAppliesOnlyWhenOneAttemptIsWhole() {
    rig.harvest("parts.test/f", "old");
    rig.submit("https://parts.test/f");
    Visit visit = rig.nextVisit("parts.test");
    rig.answer(part(visit, 1, 0, "lost"), part(visit, 2, 1, "second"));
    await().atMost(Duration.ofMinutes(1)).until(() -> rig.count("part") == 2);
    assertThat(rig.published("parts.test")).containsExactly("old");

    rig.answer(part(visit, 2, 0, "first"), part(visit, 1, 1, "late"));

    assertThat(rig.awaitDone("parts.test").path("adjunctCount").asInt()).isEqualTo(2);
    assertThat(rig.published("parts.test"))
        .containsExactlyInAnyOrder("old", "first", "second", "-gone");
    assertThat(rig.count("part")).isZero();
  }

  @Test
  void aForgottenDomainStaysForgottenWhenItsVisitWasStillOut() {
    rig.harvest("forget.test/f", "a");
    assertThat(rig.published("forget.test")).containsExactly("a");
    rig.submit("https://forget.test/f");
    Visit visit = rig.nextVisit("forget.test");

    rig.call("DELETE", "/v1/domains/forget.test");
    rig.answer(parsed(visit, "forget.test/f", "a", "b"));
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> rig.count("domain where domain = 'forget.test' and line is null") == 1);

    assertThat(rig.call("GET", "/v1/domains/forget.test").path("status").asInt()).isEqualTo(404);
    assertThat(rig.published("forget.test")).containsExactly("a", "-forgotten");
    assertThat(rig.statuses.latest()).doesNotContainKey("forget.test");
  }

  @Test
  void aReferenceFetchesOneDocumentUnderItsOwnDomainWhileItLasts() {
    rig.submit("https://referrer.test/map");
    Parsed map = parsed(rig.nextVisit("referrer.test"), "referrer.test/map", "topic");
    map.setLinks(List.of(new SourceLink("http://www.other.test/map", "discovered", true)));
    rig.answer(map);
    Parsed other = parsed(rig.nextVisit("other.test"), "other.test/map", "theirs");
    other.setLinks(
        List.of(
            new SourceLink("http://third.test/map", "discovered", true),
            new SourceLink("http://other.test/feed", "discovered", false)));
    rig.answer(other);
    assertThat(rig.awaitDone("other.test").path("sourceCount").asInt()).isEqualTo(1);
    assertThat(rig.count("domain where domain = 'third.test'")).isZero();
    assertThat(rig.published("other.test")).containsExactly("theirs");

    rig.call("DELETE", "/v1/domains/referrer.test");

    assertThat(rig.published("other.test")).containsExactly("theirs", "-retired");
  }

  @Test
  void aRowThatPostgresRefusesIsADeadLetterAndAFailureAndItsNeighbourArrives() {
    rig.sql("alter table adjunct add constraint refuse check (domain <> 'refused.test')");
    rig.submit("https://refused.test/f\nnot a domain\nhttps://neighbour.test/f");
    Parsed refused = parsed(rig.nextVisit("refused.test"), "refused.test/f", "a");
    rig.answer(refused, parsed(rig.nextVisit("neighbour.test"), "neighbour.test/f", "b"));

    assertThat(rig.awaitDone("refused.test").at("/sources/0/reason").asText())
        .isEqualTo("not-stored");
    assertThat(rig.awaitDone("neighbour.test").path("adjunctCount").asInt()).isEqualTo(1);
    assertThat(rig.deadLetters.await(2))
        .extracting(
            message ->
                Codec.deadLetters(BundledSchemas.INSTANCE).decode(message.value()).getReason())
        .satisfiesExactly(
            reason -> assertThat(reason).startsWith("line 2: "),
            reason -> assertThat(reason).contains("PostgreSQL refuses"));

    rig.sql("alter table adjunct drop constraint refuse");
    rig.answer(refused);
    rig.awaitAnswer("/v1/domains/refused.test", status -> status.path("adjunctCount").asInt() == 1);
  }

  @Test
  void aVisitPastItsDeadlineIsIssuedAgainButNotWhilePaused() {
    rig.submit("https://late.test/f");
    Visit lost = rig.nextVisit("late.test");
    assertThat(rig.call("POST", "/v1/visits/pause").path("paused").asBoolean()).isTrue();
    rig.turnClock(Duration.ofMinutes(11));
    rig.awaitAnswer(
        "/v1/stats",
        stats -> stats.path("paused").asBoolean() && stats.path("visitsOut").asInt() == 0);

    rig.call("POST", "/v1/visits/resume");

    Visit again = rig.nextVisit("late.test");
    assertThat(again.getVisit()).isGreaterThan(lost.getVisit());
    rig.answer(parsed(again, "late.test/f", "new"), parsed(lost, "late.test/f", "old"));
    rig.harvest("late.test/g", "barrier");
    assertThat(rig.published("late.test")).containsExactly("new", "barrier");
  }

  @Test
  void theCountsAndThePagesOfDomainsEqualTheTables() {
    rig.harvest("count-a.test/f", "a", "b");
    rig.harvest("count-b.test/f", "a");
    JsonNode stats =
        rig.awaitAnswer(
            "/v1/stats",
            each ->
                each.path("adjuncts").asLong() == rig.count("adjunct")
                    && each.path("submissionBacklog").asInt(-1) == 0);
    assertThat(stats.path("domains").asLong()).isEqualTo(rig.count("domain where live"));
    assertThat(stats.path("pendingDomains").asLong()).isEqualTo(rig.count("domain where pending"));

    int listed = 0;
    for (String cursor = ""; cursor != null; listed++) {
      JsonNode page = rig.call("GET", "/v1/domains?limit=1&cursor=" + cursor);
      assertThat(page.path("items")).hasSize(1);
      cursor = page.path("next").textValue();
    }
    assertThat(listed).isEqualTo(stats.path("domains").asInt());
  }

  @Test
  void aDomainTooLargeToReadWholeIsHarvestedInOrderAndForgottenInSteps() {
    String longPath = "large.test/" + "x".repeat(3_500);
    rig.submit(
        IntStream.range(0, 1_200)
            .mapToObj(n -> "https://large.test/" + n)
            .collect(Collectors.joining("\n", "", "\nhttps://" + longPath)));
    Visit first = rig.nextVisit("large.test");
    assertThat(first.getSources())
        .extracting(VisitSource::getSource)
        .isEqualTo(IntStream.range(0, 20).mapToObj(n -> "large.test/" + n).toList());
    rig.submit("{\"target\":\"https://" + longPath + "\",\"urgent\":true}");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> rig.count("source where domain = 'large.test' and priority = 0") == 1);
    for (VisitSource source : first.getSources()) {
      Parsed page = parsed(first, source.getSource(), "a");
      page.setLinks(List.of(new SourceLink("https://large.test/feed", "discovered", false)));
      rig.answer(page);
    }

    assertThat(rig.nextVisit("large.test").getSources())
        .extracting(VisitSource::getSource)
        .startsWith(longPath, "large.test/20", "large.test/21");
    JsonNode status = rig.call("GET", "/v1/domains/large.test");
    assertThat(status.path("targetCount").asInt()).isEqualTo(1_201);
    assertThat(status.path("sourceCount").asInt()).isEqualTo(1_202);
    assertThat(status.path("targets")).hasSize(100);
    assertThat(status.at("/sources/249/url").asText()).isEqualTo("https://large.test/249");
    assertThat(rig.published("large.test")).hasSize(20);

    rig.call("DELETE", "/v1/domains/large.test");

    assertThat(rig.published("large.test")).filteredOn("-forgotten"::equals).hasSize(20);
    assertThat(rig.count("target where domain = 'large.test'")).isZero();
    assertThat(rig.count("source where domain = 'large.test'")).isZero();
    assertThat(rig.count("domain where domain = 'large.test' and child_bytes = 0")).isOne();
  }

  @Test
  void aResubmissionOutlivesAForgetThoughItsProducersClockIsBehind() throws Exception {
    KafkaClients kafka = rig.bean(KafkaClients.class);
    String topic = kafka.topic(Topic.SUBMISSIONS);
    long yesterday = System.currentTimeMillis() - Duration.ofDays(1).toMillis();
    BiFunction<Integer, String, RecordMetadata> send =
        (partition, text) ->
            Messages.await(
                kafka
                    .sharedProducer()
                    .send(
                        new ProducerRecord<>(
                            topic, partition, yesterday, null, text.getBytes(UTF_8))));
    setTimestampType(kafka, topic, "CreateTime");
    try {
      await().until(() -> send.apply(0, "https://clock.test/f").timestamp() == yesterday);
      rig.awaitAnswer("/v1/stats", stats -> stats.path("submissionBacklog").asInt(-1) == 0);
      for (int partition = 0; partition < 3; partition++) {
        rig.call("DELETE", "/v1/domains/clock.test");
        assertThat(rig.call("GET", "/v1/domains/clock.test").path("status").asInt()).isEqualTo(404);

        assertThat(send.apply(partition, "https://clock.test/f").timestamp()).isEqualTo(yesterday);
        rig.awaitAnswer(
            "/v1/domains/clock.test", status -> status.path("targetCount").asInt() == 1);
      }
    } finally {
      setTimestampType(kafka, topic, "LogAppendTime");
    }
  }

  @Test
  void aMistakeInARequestIsNamedAndIsNoServerError() {
    for (String route :
        List.of(
            "domains?state=x",
            "domains?outcome=%00",
            "domains?reason=%00",
            "domains?limit=0",
            "domains?cursor=AA",
            "domains/co.uk",
            "domains/a%00b.test",
            "removals?cursor=%27")) {
      JsonNode problem = rig.call("GET", "/v1/" + route);
      assertThat(problem.path("status").asInt()).as(route).isEqualTo(400);
      assertThat(problem.path("detail").asText()).as(route).isNotBlank();
    }
  }

  private static void setTimestampType(KafkaClients kafka, String topic, String type)
      throws Exception {
    AlterConfigOp set =
        new AlterConfigOp(
            new ConfigEntry("message.timestamp.type", type), AlterConfigOp.OpType.SET);
    kafka
        .admin()
        .incrementalAlterConfigs(
            Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(set)))
        .all()
        .get();
  }

  private static Parsed part(Visit visit, long attempt, int number, String item) {
    Parsed part = parsed(visit, "parts.test/f", item);
    part.setAttempt(attempt);
    part.setPart(number);
    part.setParts(2);
    return part;
  }
}
