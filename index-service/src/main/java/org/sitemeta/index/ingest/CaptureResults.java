package org.sitemeta.index.ingest;

import java.util.List;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;

/** Tells the results of visits from those that were read from archives. */
final class CaptureResults {
  private CaptureResults() {}

  static boolean isCapture(Fetch fetch) {
    return fetch.getImported() != null;
  }

  static List<Fetch> among(List<Parsed> results) {
    return results.stream().map(Parsed::getFetch).filter(CaptureResults::isCapture).toList();
  }

  static List<String> domainsOf(List<Parsed> results) {
    return among(results).stream().map(Fetch::getDomain).distinct().toList();
  }
}
