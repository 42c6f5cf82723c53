package org.sitemeta.system.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.IDN;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sitemeta.schemas.Action;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Submission;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Outside;
import org.sitemeta.testing.TopicReader;

/** Targets go into one running system in each way that there is, and their sites change. */
class KeepingCurrentIT {
  private static final String SUBMISSIONS = "sitemeta.submissions";

  @TempDir static Path folder;
  private static LoopbackWeb web;
  private static Up up;

  @BeforeAll
  static void start() {
    web = new LoopbackWeb();
    List<String> options = new ArrayList<>(Packaged.connectTo(web.connectTo()));
    options.add("--host-delay-ms=0");
    up = new Up(folder.resolve("data"), options, false);
  }

  @AfterAll
  static void stop() {
    web.close();
    if (up != null) {
      up.close();
    }
  }

  @Test
  void theSampleOfTheSmbmetaSpecGivesItsBusiness() throws IOException {
    String sample = excerpt("smbmeta-0.9.txt", "(?s)<\\?xml .*?</smbmeta>");
    web.serve("concordeggplant.com/smbmeta.xml", "text/xml", sample);

    Collection<JsonNode> records = harvest("concordeggplant.com");

    assertThat(records).hasSize(1);
    JsonNode business = records.iterator().next();
    assertThat(business.get("title").asText()).isEqualTo("Concord Eggplant Restaurant");
    assertThat(business.get("updatedAt").asText()).isEqualTo("2002-09-08T00:30:01.000Z");
    assertThat(business.get("facets").toString())
        .contains("[\"72\",\"722\",\"7221\",\"72211\",\"722110\"]");
    assertThat(business.at("/places/0/address").asText()).isEqualTo("300 Baker Avenue");
    assertThat(business.at("/places/0/hours").findValuesAsText("opens"))
        .hasSize(7)
        .containsOnly("11:30");
  }

  @Test
  void theSampleOfTheSiteIdxProposalGivesItsSiteAndPages() throws IOException {
    String sample = excerpt("site-idx-1993.txt", "(?s)Name: www.*?Patches Archive\n");
    web.serve("bsdi.com/site.idx", "text/plain", sample);

    assertThat(harvest("bsdi.com")).hasSize(4);

    JsonNode site = up.api.adjuncts("domain=bsdi.com&kind=site").values().iterator().next();
    assertThat(site.get("title").asText()).isEqualTo("Berkeley Software Design, Inc");
    assertThat(site.at("/places/0/latitude").asDouble()).isCloseTo(38.8603, within(0.0001));
    assertThat(site.at("/places/0/longitude").asDouble()).isCloseTo(-77.2, within(0.0001));
    assertThat(up.api.adjuncts("domain=bsdi.com&kind=page").values())
        .extracting(page -> page.get("subject").asText())
        .containsExactlyInAnyOrder(
            "http://bsdi.com/info/",
            "http://bsdi.com/bsdi-man/",
            "http://bsdi.com/official_patches/");
  }

  @Test
  void noEditGivesNoMessageAnEditOneAndADeletionTombstones() {
    String file = "Name: edit.test\nOrganization: Edit\nIndex: /a/ First\nIndex: /b/ Second\n";
    web.serve("edit.test/site.idx", "text/plain", file);
    assertThat(harvest("edit.test")).hasSize(3);
    assertThat(messages("edit.test")).hasSize(3);

    harvest("edit.test");
    assertThat(web.requests("edit.test/site.idx")).hasSize(2);
    assertThat(messages("edit.test")).hasSize(3);

    web.serve("edit.test/site.idx", "text/plain", file.replace("Second", "Renamed"));
    harvest("edit.test");
    List<ConsumerRecord<String, byte[]>> edited = messages("edit.test");
    assertThat(edited).hasSize(4);
    assertThat(Codec.records(BundledSchemas.INSTANCE).decode(edited.get(3).value()).getTitle())
        .isEqualTo("Renamed");

    web.remove("edit.test/site.idx");
    assertThat(harvest("edit.test")).isEmpty();
    List<JsonNode> changes = up.run("tail", "--no-follow", "--domain=edit.test").lines();
    assertThat(changes).hasSize(7);
    assertThat(changes.subList(4, 7))
        .allMatch(change -> change.get("value").isNull() && change.get("reason").isTextual())
        .extracting(change -> change.get("key").asText())
        .containsExactlyInAnyOrderElementsOf(
            edited.subList(0, 3).stream().map(ConsumerRecord::key).toList());
  }

  @Test
  void aChangedPhoneOrAddressGivesOneVersionOfTheProfileAndNoiseGivesNone() {
    assertThat(profileAfter("772-1142", "12 Mill Street", 0).get("version").asInt()).isEqualTo(1);
    assertThat(profileAfter("772-1142", "12 Mill Street", 1).get("version").asInt()).isEqualTo(1);

    JsonNode called = profileAfter("772-1199", "12 Mill Street", 2);
    assertThat(called.get("version").asInt()).isEqualTo(2);
    assertThat(called.get("changes").toString())
        .contains("{\"field\":\"phones\",\"before\":\"+12077721142\",\"after\":\"+12077721199\"}");

    JsonNode moved = profileAfter("772-1199", "40 Harbor Road", 3);
    assertThat(moved.get("version").asInt()).isEqualTo(3);
    assertThat(moved.get("changes").findValuesAsText("field")).containsExactly("places");
    assertThat(moved.at("/changes/0/before").asText()).contains("12 Mill Street");
    assertThat(moved.at("/changes/0/after").asText()).contains("40 Harbor Road");

    JsonNode history = up.api.get("/v1/profiles/harborlight.test/history").get("items");
    assertThat(history.findValuesAsText("version")).containsExactly("3", "2", "1");
    try (TopicReader profiles = up.reader("profiles")) {
      assertThat(profiles.all())
          .filteredOn(message -> message.key().equals("harborlight.test"))
          .hasSize(3);
    }
  }

  @Test
  void theStockConsoleProducerSubmitsTextAndJson() throws IOException {
    serveSite("typed.test");
    serveSite("json.test");
    Path lines =
        Files.writeString(
            folder.resolve("typed"),
            "WWW.Typed.test\nno domain\n{\"target\": \"json.test\", \"reference\": \"row 7\"}\n");
    ProcessBuilder producer =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "org.apache.kafka.tools.ConsoleProducer",
            "--bootstrap-server=" + up.kafka,
            "--topic=" + SUBMISSIONS);
    producer.environment().put("CLASSPATH", System.getProperty("java.class.path"));

    assertThat(Packaged.run(producer.redirectInput(lines.toFile())).lines()).isEmpty();

    assertThat(up.api.awaitDone("typed.test").get("adjunctCount").asLong()).isEqualTo(1);
    assertThat(up.api.awaitDone("json.test").at("/targets/0/reference").asText())
        .isEqualTo("row 7");
    try (TopicReader deadLetters = up.reader("dead-letters")) {
      assertThat(new String(deadLetters.await(1).get(0).value(), UTF_8)).contains("no domain");
    }
  }

  @Test
  void anAvroSubmissionIsAnsweredOnTheStatusesTopic() throws Exception {
    serveSite("avro.test");
    byte[] message =
        Codec.submissions(BundledSchemas.INSTANCE)
            .encode(new Submission("avro.test", Action.HARVEST, "order 9", true, true, false));
    try (var producer =
            new KafkaProducer<>(
                Map.<String, Object>of("bootstrap.servers", up.kafka),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        TopicReader statuses = up.reader("statuses")) {
      producer.send(new ProducerRecord<>(SUBMISSIONS, message)).get();

      statuses.await(all -> all.stream().anyMatch(status -> status.key().equals("avro.test")));
    }
    JsonNode status =
        up.run("tail", "--statuses", "--no-follow", "--domain=avro.test").lines().get(0);
    assertThat(status.at("/value/targets/0/reference").asText()).isEqualTo("order 9");
    assertThat(status.at("/value/adjunctCount").asLong()).isEqualTo(1);
  }

  @Test
  void aPausedSystemVisitsNothingUntilItIsResumed() {
    serveSite("paused.test");
    assertThat(up.run("pause").lines()).isEmpty();
    up.api.submit("paused.test");
    up.api.awaitAnswer("/v1/domains/paused.test", status -> status.has("state"));

    assertThat(up.run("status", "--state=pending").lines())
        .extracting(status -> status.get("domain").asText())
        .containsExactly("paused.test");
    assertThat(web.requests("paused.test/robots.txt")).isEmpty();

    assertThat(up.run("resume").lines()).isEmpty();
    assertThat(up.api.awaitDone("paused.test").get("adjunctCount").asLong()).isEqualTo(1);
  }

  @Test
  void aForgottenDomainLosesItsRecordsAndItsStatus() {
    serveSite("xn--bcher-kva.test");
    assertThat(harvest("Bücher.test")).hasSize(1);

    assertThat(up.run("forget", "bücher.test").lines()).isEmpty();

    try (TopicReader records = up.reader("records")) {
      records.await(
          all -> all.stream().anyMatch(m -> m.key().startsWith("xn--") && m.value() == null));
    }
    Packaged.Run status = up.run("status", "bücher.test");
    assertThat(status.exit()).isEqualTo(1);
    assertThat(status.errors()).contains("bücher.test");
  }

  @Test
  void theCommandsForRemovalsReachTheirRoutes() {
    assertThat(up.run("removals").lines()).isEmpty();
    assertThat(up.run("removals", "--release").lines()).hasSize(1);
  }

  private static Collection<JsonNode> harvest(String domain) {
    assertThat(up.run("submit", "--wait", domain).lines()).isEmpty();
    return up.api.adjuncts("domain=" + IDN.toASCII(domain)).values();
  }

  /** Each edition has another headline, nonce, copyright year and order of links. */
  private static JsonNode profileAfter(String phone, String street, int edition) {
    List<String> links =
        new ArrayList<>(
            List.of(
                "<a href='https://www.facebook.com/harborlightbakery'>Facebook</a>",
                "<a href='https://www.instagram.com/harborlightbakery/'>Instagram</a>",
                "<a href='mailto:info@harborlight.test'>Write to us</a>",
                "<a href='mailto:orders@harborlight.test'>Order</a>"));
    Collections.rotate(links, edition);
    web.serve(
        "harborlight.test/",
        "text/html",
        """
        <!doctype html><html lang="en-US"><head><title>Harborlight Bakery</title>
        <script nonce="n%1$d">var token = "t%1$d";</script></head>
        <body><h1>Loaf number %1$d is out of the oven</h1>
        <p>We bake bread, rolls and cakes every morning, from flour that is milled nearby.</p>
        <footer><p>%2$s, Portland, ME 04101</p><p>Phone: (207) %3$s</p><p>%4$s</p>
        <p>&copy; %5$d Harborlight Bakery</p></footer></body></html>"""
            .formatted(edition, street, phone, String.join(" ", links), 2020 + edition));
    harvest("harborlight.test");
    return up.api.get("/v1/profiles/harborlight.test");
  }

  private static List<ConsumerRecord<String, byte[]>> messages(String domain) {
    try (TopicReader records = up.reader("records")) {
      return records.all().stream().filter(each -> each.key().startsWith(domain + "/")).toList();
    }
  }

  private static void serveSite(String domain) {
    web.serve(domain + "/site.idx", "text/plain", "Name: " + domain + "\nOrganization: A shop\n");
  }

  private static String excerpt(String spec, String regex) throws IOException {
    String text = new String(Files.readAllBytes(Outside.shared("specs/" + spec)), UTF_8);
    return Pattern.compile(regex).matcher(text).results().findFirst().orElseThrow().group();
  }
}
