package org.sitemeta.system.faults;

import java.util.List;
import java.util.Random;

/** Writes DataRSS feeds of any size. */
final class Feeds {
  static final String TYPE = "application/atom+xml";

  private Feeds() {}

  /** Returns a feed with an entry for each title, of about so many bytes each. */
  static String dataRss(String host, List<String> titles, int entryBytes) {
    StringBuilder feed = new StringBuilder(titles.size() * (entryBytes + 16));
    feed.append(
        "<feed xmlns='http://www.w3.org/2005/Atom' xmlns:y='http://search.yahoo.com/datarss/'>");
    feed.append(
        "<id>http://"
            + host
            + "/feed.xml</id><title>Stock</title><updated>2025-01-01T00:00:00Z</updated>\n");
    for (int i = 0; i < titles.size(); i++) {
      int end = feed.length() + entryBytes;
      String tail = "</y:meta></y:item></y:adjunct></entry>\n";
      feed.append(
              "<entry><id>http://" + host + "/" + i + "</id><y:adjunct name='stock' version='1.0'>")
          .append("<y:meta property='dc:title'>" + titles.get(i) + "</y:meta>")
          .append(
              "<y:item rel='rel:Product'><y:meta property='product:listPrice'>" + i + "</y:meta>")
          .append("<y:meta property='dc:description'>");
      // Few words are common and many are rare, as in a real text.
      Random words = new Random(i);
      while (feed.length() + tail.length() < end) {
        feed.append(Integer.toString(50_000 + (int) Math.pow(50_000, words.nextDouble()), 36))
            .append("en ");
      }
      feed.append(tail);
    }
    return feed.append("</feed>\n").toString();
  }
}
