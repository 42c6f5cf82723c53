package org.sitemeta.cli;

import java.util.Set;

/** Decides how much is logged. It must run before any class asks for a logger. */
final class Logging {
  private static final String LEVEL = "SITEMETA_LOG_LEVEL";
  private static final Set<String> WITH_SERVERS = Set.of("up", "harvest", "enrich");

  private Logging() {}

  static void configureFor(String command) {
    if (!System.getenv().getOrDefault(LEVEL, "").isBlank()) {
      return;
    }
    if (WITH_SERVERS.contains(command)) {
      System.setProperty(LEVEL, "WARN");
    } else {
      // These say all in their own words, and setting up Logback would double their time.
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
  }
}
