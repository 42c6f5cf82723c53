package org.sitemeta.fetcher.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.schemas.Document;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.testing.Warc;

class ArchiveImportTest {
  private static final String HTML = "<html><title>A page</title>";
  private static final byte[] NONE = new byte[0];

  @Test
  void recordsInAnyOrderGiveTheDocumentsOfALiveHarvest() {
    List<Consumer<Warc>> records =
        new ArrayList<>(
            List.of(
                warc -> warc.redirect("http://a.test/", "https://a.test/"),
                warc -> warc.redirect("https://a.test/", "https://www.a.test/en"),
                warc -> warc.redirect("https://www.a.test/en", "/en/"),
                warc -> warc.page("https://www.a.test/en/", HTML),
                warc -> warc.redirect("http://a.test/contact", "https://a.test/contact"),
                warc -> warc.page("https://a.test/contact", HTML),
                warc -> warc.page("https://a.test/private", HTML),
                warc ->
                    warc.response(
                        "https://a.test/robots.txt",
                        "200 OK",
                        "User-agent: *\nDisallow: /private".getBytes(UTF_8)),
                warc -> warc.response("https://a.test/gone", "410 Gone", NONE),
                warc -> warc.response("https://a.test/busy", "503 Busy", NONE),
                warc -> warc.response("https://a.test/favicon.ico", "404 No", NONE),
                warc ->
                    warc.response(
                        "https://a.test/logo", "200 OK\r\nContent-Type: image/png", new byte[9]),
                warc -> warc.redirect("https://old.test/", "https://new.test/"),
                warc -> warc.page("https://new.test/", HTML),
                warc -> warc.redirect("https://left.test/", "https://elsewhere.test/"),
                warc -> warc.response("https://walled.test/", "403 No", NONE),
                warc -> warc.redirect("https://loop.test/", "/a"),
                warc -> warc.redirect("https://loop.test/a", "/"),
                warc -> warc.page("https://192.0.2.1/", HTML)));
    for (int seed = 0; seed < 20; seed++) {
      Collections.shuffle(records, new Random(seed));
      Warc first = new Warc();
      Warc second = new Warc();
      records.subList(0, 9).forEach(record -> record.accept(first));
      records.subList(9, records.size()).forEach(record -> record.accept(second));

      assertThat(fetches(url -> true, first, second))
          .map(ArchiveImportTest::summary)
          .containsExactlyInAnyOrder(
              "https://a.test/ fetched https://www.a.test/en/",
              "http://a.test/contact fetched https://a.test/contact",
              "https://a.test/private disallowed https://a.test/private",
              "https://a.test/gone absent https://a.test/gone",
              "https://old.test/ fetched https://new.test/",
              "https://new.test/ fetched https://new.test/",
              "https://left.test/ absent https://elsewhere.test/",
              "https://loop.test/ failed https://loop.test/a",
              "https://walled.test/ failed https://walled.test/");
    }
  }

  @Test
  void aPageThatWasAlsoCapturedForItselfIsImportedUnderBothUrls() {
    Warc warc =
        new Warc()
            .page("https://a.test/new", HTML)
            .redirect("https://a.test/old", "/new")
            .page("https://a.test/new", HTML);

    assertThat(fetches(url -> true, warc))
        .map(Fetch::getSource)
        .containsExactlyInAnyOrder("a.test/old", "a.test/new");
  }

  @Test
  void aRedirectDoesNotClaimALaterCaptureOfItsTarget() {
    String then = "2019-01-01T00:00:00Z";
    Warc redirect = new Warc().at(then).redirect("https://a.test/about", "/company");
    Warc page = new Warc().at(then).page("https://a.test/company", HTML);
    Warc anHourLater = new Warc().at("2019-01-01T01:00:00Z").page("https://a.test/company", HTML);
    Warc yearsLater = new Warc().at("2024-01-01T00:00:00Z").page("https://a.test/company", HTML);

    assertThat(fetches(url -> true, redirect, page, moreThanTheWindow(), anHourLater))
        .filteredOn(each -> each.getSource().equals("a.test/company"))
        .map(Fetch::getFetchedAt)
        .containsExactly(Instant.parse("2019-01-01T01:00:00Z"));
    assertThat(fetches(url -> true, redirect, yearsLater))
        .map(each -> each.getSource() + " " + each.getFetchedAt())
        .containsExactly("a.test/about " + then, "a.test/company 2024-01-01T00:00:00Z");
  }

  @Test
  void aUrlInsideAnOldChainOfRedirectsIsASourceOnceItIsAskedFor() {
    Warc warc = new Warc().at("2019-01-01T00:00:00Z").redirect("https://a.test/about", "/company");
    for (String time : List.of("2019-01-01T00:00:00Z", "2024-01-01T00:00:00Z")) {
      warc.at(time).redirect("https://a.test/company", "/company/");
      warc.page("https://a.test/company/", HTML);
    }

    assertThat(fetches(url -> true, warc))
        .map(each -> each.getSource() + " " + each.getFetchedAt())
        .containsExactlyInAnyOrder(
            "a.test/about 2019-01-01T00:00:00Z", "a.test/company 2024-01-01T00:00:00Z");
  }

  @Test
  void aPageThatIsNamedLikeAnAssetIsImported() {
    Warc warc =
        new Warc()
            .page("https://a.test/tags/node.js", HTML)
            .page("https://a.test/tags/robots.txt", HTML)
            .page("https://a.test/wiki/File:Logo.png", HTML)
            .response("https://a.test/wiki/File:Logo.png", "410 Gone", NONE)
            .response("https://a.test/a.svg", "200 OK\r\nContent-Type: image/svg+xml", new byte[9])
            .response("https://a.test/a.woff", "200 OK\r\nContent-Type: text/plain", new byte[9])
            .redirect("https://a.test/missing.png", "/tags/node.js");

    assertThat(fetches(url -> true, warc))
        .map(each -> each.getSource() + " " + each.getResult())
        .containsExactlyInAnyOrder(
            "a.test/tags/node.js fetched",
            "a.test/tags/robots.txt fetched",
            "a.test/wiki/File:Logo.png absent");
  }

  @Test
  void a404UnderAnotherSpellingCountsOnlyAgainstThePageOfAnEarlierCrawl() {
    Warc warc = new Warc().at("2019-01-01T00:00:00Z");
    warc.page("https://www.a.test/", HTML).page("http://b.test/", HTML);
    warc.at("2019-01-01T01:00:00Z").response("https://a.test/", "404 No", NONE);
    warc.at("2024-01-01T00:00:00Z").response("https://b.test/", "410 Gone", NONE);

    assertThat(fetches(url -> true, warc))
        .map(each -> each.getSource() + " " + each.getResult())
        .containsExactly("a.test/ fetched", "b.test/ fetched", "b.test/ absent");
  }

  @Test
  void ofCapturesWithOneDateTheLaterRecordWins() {
    Warc warc =
        new Warc()
            .with("WARC-Truncated: disconnect")
            .page("https://a.test/", "<html>")
            .page("https://a.test/", HTML);

    assertThat(fetches(url -> true, warc))
        .map(each -> each.getImported().getTruncated())
        .containsExactly(false);
  }

  @Test
  void aRobotsTxtBehindRedirectsIsObeyed() {
    byte[] rules = "User-agent: *\nDisallow: /".getBytes(UTF_8);
    Warc warc =
        new Warc()
            .response("https://cdn.test/a/robots.txt", "200 OK", rules)
            .redirect("https://a.test/robots.txt", "https://cdn.test/a/robots.txt")
            .redirect("https://b.test/robots.txt", "https://cdn.test/b")
            .redirect("https://cdn.test/b", "/rules?site=b")
            .response("https://cdn.test/rules?site=b", "200 OK", rules)
            .redirect("https://c.test/robots.txt", "/")
            .redirect("https://d.test/robots.txt", "/x")
            .redirect("https://d.test/x", "/robots.txt");
    List.of("a", "b", "c", "d").forEach(name -> warc.page("https://" + name + ".test/", HTML));

    assertThat(fetches(url -> url.resource().equals("/"), warc))
        .map(each -> each.getSource() + " " + each.getResult())
        .containsExactlyInAnyOrder(
            "a.test/ disallowed", "b.test/ disallowed", "c.test/ fetched", "d.test/ fetched");
  }

  @Test
  void filesThatBarNothingPushOutNoRules() {
    byte[] rules = "User-agent: *\nDisallow:\nAllow: /a".getBytes(UTF_8);
    Warc others = new Warc();
    for (int site = 0; site < 16_000; site++) {
      others.response("https://s" + site + ".test/robots.txt", "200 OK", rules);
    }
    others.page("https://a.test/", HTML);

    assertThat(fetches(url -> true, barring("2019-01-01T00:00:00Z"), others))
        .map(Fetch::getResult)
        .containsExactly("disallowed");
  }

  @Test
  void anOldRedirectIsNotMadeNewByALaterCaptureOfItsTarget() {
    Warc warc =
        new Warc().at("2020-01-01T00:00:00Z").redirect("https://a.test/", "https://b.test/");
    warc.at("2021-01-01T00:00:00Z").page("https://b.test/", HTML);

    assertThat(fetches(url -> url.host().equals("a.test"), warc))
        .map(Fetch::getFetchedAt)
        .containsExactly(Instant.parse("2020-01-01T00:00:00Z"));
  }

  @Test
  void theNewestRobotsTxtDecidesInEitherOrderAndA404AllowsAll() {
    for (String date : List.of("2019-01-01T00:00:00Z", "2999-01-01T00:00:00Z")) {
      for (String status : List.of("200 OK", "404 No")) {
        Warc outdated = barring(date);
        Warc latest =
            new Warc()
                .at("2025-01-01T00:00:00Z")
                .response("https://a.test/robots.txt", status, "User-agent: *".getBytes(UTF_8))
                .page("https://a.test/", HTML);

        assertThat(fetches(url -> true, latest, outdated))
            .map(Fetch::getResult)
            .containsExactly("fetched");
        assertThat(fetches(url -> true, outdated, latest))
            .map(Fetch::getResult)
            .containsExactly("fetched");
      }
    }
  }

  @Test
  void aDisallowedPageIsNoNewerThanItsCaptureOrItsRobotsTxt() {
    Warc warc = barring("2019-01-01T00:00:00Z");
    warc.at("2018-01-01T00:00:00Z").page("https://a.test/old", HTML);
    warc.at("2025-01-01T00:00:00Z").page("https://a.test/new", HTML);
    warc.response("https://a.test/robots.txt", "503 Busy", NONE);

    assertThat(fetches(url -> true, warc))
        .map(each -> each.getSource() + " " + each.getResult() + " " + each.getFetchedAt())
        .containsExactlyInAnyOrder(
            "a.test/old disallowed 2018-01-01T00:00:00Z",
            "a.test/new disallowed 2019-01-01T00:00:00Z");
  }

  @Test
  void aFilterKeepsThePageThatAWantedOneRedirectsTo() {
    Warc warc =
        new Warc()
            .page("https://a.test/en/", HTML)
            .redirect("https://a.test/", "/en/")
            .page("https://a.test/other", HTML);

    assertThat(fetches(url -> url.resource().equals("/"), warc))
        .map(ArchiveImportTest::summary)
        .containsExactly("https://a.test/ fetched https://a.test/en/");
  }

  @Test
  void noMoreThanThreeBatchesAreUnderWayHoweverLongTheArchiveIs() {
    Warc warc = new Warc();
    for (int page = 0; page < 800; page++) {
      warc.page("https://a.test/" + page, HTML);
    }
    CountDownLatch stored = new CountDownLatch(1);
    AtomicInteger sent = new AtomicInteger();
    DocumentBatches.Destination slowStore =
        batch -> {
          sent.addAndGet(batch.size());
          stored.await();
          return 0;
        };

    var running = CompletableFuture.runAsync(() -> read(slowStore, url -> true, 10_000, warc));

    await().during(Duration.ofMillis(200)).until(() -> sent.get() == 450);
    stored.countDown();
    running.join();
    assertThat(sent).hasValue(800);
  }

  private static Warc moreThanTheWindow() {
    Warc warc = new Warc();
    for (int page = 0; page < 1_100; page++) {
      warc.response("https://other.test/" + page, "503 Busy", NONE);
    }
    return warc;
  }

  private static Warc barring(String time) {
    byte[] rules = "User-agent: *\nDisallow: /".getBytes(UTF_8);
    return new Warc().at(time).response("https://a.test/robots.txt", "200 OK", rules);
  }

  private static List<Fetch> fetches(Predicate<WebUrl> wanted, Warc... archives) {
    List<Document> documents = new CopyOnWriteArrayList<>();
    read(
        batch -> {
          documents.addAll(batch);
          return 0;
        },
        wanted,
        1 << 20,
        archives);
    return documents.stream().map(Document::getFetch).toList();
  }

  private static void read(
      DocumentBatches.Destination to, Predicate<WebUrl> wanted, int window, Warc... archives) {
    try (DocumentBatches batches = new DocumentBatches(to)) {
      var options = new ArchiveImport.Options(wanted, false, window);
      var reading = new ArchiveImport(Settings.of(Map.of()), options, batches);
      for (Warc archive : archives) {
        assertThat(reading.read(new ByteArrayInputStream(archive.bytes()), () -> {})).isNull();
      }
      reading.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String summary(Fetch fetch) {
    return fetch.getUrl() + " " + fetch.getResult() + " " + fetch.getFinalUrl();
  }
}
