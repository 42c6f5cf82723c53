package org.sitemeta.system.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sitemeta.testing.LoopbackWeb;

/**
 * Sites that change, and what the store must hold of them. Each change is submitted once and no
 * refresh falls due during a run, so nothing would mend a message that was lost.
 */
final class ChangingSites {
  private static final int FEEDS = 3;

  /** Enough for a result to travel in several parts. */
  private static final int FEED_ENTRIES = 1_200;

  private final LoopbackWeb web;
  private final Pipeline pipeline;
  private final int count;
  private final Random random;
  private final Map<String, List<String>> facts = new TreeMap<>();
  private final Set<String> forgotten = new HashSet<>();
  private int revision;

  ChangingSites(LoopbackWeb web, Pipeline pipeline, int count, long seed) {
    this.web = web;
    this.pipeline = pipeline;
    this.count = count;
    random = new Random(seed);
  }

  /** Puts every site on the web and submits it. */
  void open() {
    List<String> targets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      targets.add(editSite("site" + i + ".test"));
    }
    for (int i = 0; i < FEEDS; i++) {
      targets.add(editFeed("feed" + i + ".test"));
    }
    pipeline.submit(String.join("\n", targets));
  }

  /** Edits, withdraws or forgets one site, and tells the pipeline. */
  void changeOne() {
    String domain = "site" + random.nextInt(count) + ".test";
    int dice = random.nextInt(200);
    if (dice == 0) {
      pipeline.submit(editFeed("feed" + random.nextInt(FEEDS) + ".test"));
    } else if (dice < 7 && forgotten.add(domain)) {
      facts.remove(domain);
      pipeline.submit("{\"target\":\"" + domain + "\",\"action\":\"FORGET\"}");
    } else if (!forgotten.contains(domain)) {
      pipeline.submit(editSite(domain));
    }
  }

  int changes() {
    return revision - count - FEEDS + forgotten.size();
  }

  /** Returns a line for each adjunct that the sites give now, as {@link #factOf} writes it. */
  Set<String> facts() {
    Set<String> all = new HashSet<>();
    facts.forEach((domain, lines) -> lines.forEach(line -> all.add(domain + " " + line)));
    return all;
  }

  /** Returns the sites that are not forgotten. A feed is none. */
  Set<String> liveSites() {
    Set<String> sites = new HashSet<>(facts.keySet());
    sites.removeIf(domain -> domain.startsWith("feed"));
    return sites;
  }

  static String factOf(JsonNode adjunct) {
    boolean indexed =
        adjunct.get("format").asText().equals("site-idx")
            && adjunct.get("kind").asText().equals("page");
    return adjunct.get("domain").asText()
        + " "
        + adjunct.get(indexed ? "subject" : "title").asText();
  }

  private String editSite(String domain) {
    List<String> lines = new ArrayList<>();
    revision++;
    if (random.nextInt(8) == 0) {
      web.remove(domain + "/smbmeta.xml");
    } else {
      lines.add("Business " + revision);
      web.serve(
          domain + "/smbmeta.xml",
          "application/xml",
          "<smbmeta version='0.9' xmlns='http://www.smbmeta.org/namespace/v0.9'>"
              + "<business domain='%s'><name>Business %d</name></business></smbmeta>"
                  .formatted(domain, revision));
    }
    if (random.nextInt(8) == 0) {
      web.remove(domain + "/site.idx");
    } else {
      String organization = "Organization " + random.nextInt(2);
      lines.add(organization);
      StringBuilder file =
          new StringBuilder("Name: " + domain + "\nOrganization: " + organization + "\n");
      for (int page = 0; page < 3; page++) {
        if (random.nextBoolean()) {
          lines.add("http://" + domain + "/" + page);
          file.append("Index: /" + page + " A page\n");
        }
      }
      web.serve(domain + "/site.idx", "text/plain", file.toString());
    }
    facts.put(domain, lines);
    return domain;
  }

  private String editFeed(String domain) {
    int edition = ++revision;
    List<String> titles =
        IntStream.range(0, FEED_ENTRIES + random.nextInt(100))
            .mapToObj(i -> "Entry " + i + (i % 100 == 0 ? " of " + edition : ""))
            .toList();
    web.serve(domain + "/feed.xml", Feeds.TYPE, Feeds.dataRss(domain, titles, 1_000));
    facts.put(domain, titles);
    return "http://" + domain + "/feed.xml";
  }
}
