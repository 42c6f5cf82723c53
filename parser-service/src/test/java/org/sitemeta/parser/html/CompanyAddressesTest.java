package org.sitemeta.parser.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;
import org.sitemeta.testing.Outside;

/** Holds the readers of markup against an independent search of real company home pages. */
class CompanyAddressesTest {
  private static final Pattern IN_JSON =
      Pattern.compile("\"streetAddress\"\\s*:\\s*\"\\s*[^\"\\s]");

  @Test
  void everyPageWhoseMarkupHasAStreetAddressGivesAPlaceWithOne() throws IOException {
    List<String> withStreet = new ArrayList<>();
    List<String> withoutPlace = new ArrayList<>();
    try (WarcReader archive = new WarcReader(Outside.shared("companies/home.warc.gz"))) {
      for (WarcRecord record : archive) {
        if (record instanceof WarcResponse response) {
          byte[] body = response.http().body().stream().readAllBytes();
          if (hasStreetAddress(new String(body, UTF_8))) {
            withStreet.add(response.target());
            if (!givesAddress(body, response.target())) {
              withoutPlace.add(response.target());
            }
          }
        }
      }
    }

    assertThat(withStreet).hasSizeGreaterThan(50);
    assertThat(withoutPlace).isEmpty();
  }

  /** Markup inside a program's strings is not the page's own. */
  private static boolean hasStreetAddress(String html) {
    if (!html.contains("streetAddress")) {
      return false;
    }
    Document page = Jsoup.parse(html);
    return page.select("script[type*=ld+json]").stream()
            .anyMatch(script -> IN_JSON.matcher(script.data()).find())
        || page.select("[itemprop*=streetAddress], [property*=streetAddress]").stream()
            .anyMatch(element -> element.hasText() || !element.attr("content").isBlank());
  }

  private static boolean givesAddress(byte[] body, String url) {
    return Pages.read(body, url, "text/html; charset=utf-8").adjuncts().stream()
        .filter(adjunct -> !adjunct.getFormat().equals("html"))
        .flatMap(adjunct -> adjunct.getPlaces().stream())
        .anyMatch(place -> place.getAddress() != null);
  }
}
