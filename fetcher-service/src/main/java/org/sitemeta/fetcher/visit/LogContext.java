package org.sitemeta.fetcher.visit;

import org.sitemeta.schemas.Fetch;
import org.slf4j.MDC;

/** Marks log lines with their domain and visit. The loop serves all visits, so it is per line. */
final class LogContext {
  private LogContext() {}

  static void with(Fetch fetch, Runnable line) {
    MDC.put("domain", fetch.getDomain());
    MDC.put("visit", Long.toString(fetch.getVisit()));
    try {
      line.run();
    } finally {
      MDC.remove("domain");
      MDC.remove("visit");
    }
  }
}
