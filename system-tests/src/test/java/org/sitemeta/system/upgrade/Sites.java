package org.sitemeta.system.upgrade;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sitemeta.testing.LoopbackWeb;
import org.sitemeta.testing.Specimen;

/** Puts the sites of the upgrade tests on a loopback web. */
final class Sites {
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html",
          "text/html",
          "json",
          "application/feed+json",
          "idx",
          "text/plain",
          "txt",
          "text/plain");

  private Sites() {}

  /** Serves a site whose one adjunct has this title. */
  static void serveOne(LoopbackWeb web, String domain, String title) {
    web.serve(domain + "/site.idx", "text/plain", siteIdx(domain, title));
  }

  static String siteIdx(String domain, String title) {
    return "Name: " + domain + "\nOrganization: " + title + "\n";
  }

  /** Serves a document of every format and dialect, and returns their URLs. */
  static List<String> serveSpecimens(LoopbackWeb web) {
    List<String> urls = new ArrayList<>();
    for (Specimen specimen : Specimen.values()) {
      String place = specimen.url().substring("http://".length());
      web.serve(place, specimen.mediaType() + "; charset=utf-8", specimen.withItems(4));
      urls.add(specimen.url());
    }
    return urls;
  }

  /**
   * Serves the release's example sites, and returns their domains. They bring discovered sources,
   * an alias, a merge with another domain's map, a broken file and a robots.txt.
   */
  static List<String> serveExamples(LoopbackWeb web, Path release) throws IOException {
    Path examples = release.resolve("cli/target/sitemeta/examples");
    List<Path> files;
    try (Stream<Path> all = Files.walk(examples)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    for (Path file : files) {
      String place = examples.relativize(file).toString();
      String ending = place.substring(place.lastIndexOf('.') + 1);
      String type = MEDIA_TYPES.getOrDefault(ending, "application/xml") + "; charset=utf-8";
      web.serve(place.replace("/index.html", "/"), type, Files.readAllBytes(file));
    }
    return files.stream()
        .map(file -> file.getParent().getFileName().toString())
        // This one is left to be reached through the merge.
        .filter(domain -> !domain.equals("shore-birds.test"))
        .distinct()
        .toList();
  }
}
