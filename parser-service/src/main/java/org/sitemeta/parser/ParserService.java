package org.sitemeta.parser;

import java.util.Map;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.common.service.ServiceLauncher;
import org.sitemeta.common.settings.Settings;

/** The parser's entry point. */
public final class ParserService {
  private ParserService() {}

  /** Starts it with these properties, and the environment's for the rest. */
  public static RunningService start(Map<String, String> properties) {
    return ServiceLauncher.start("parser", Settings.withEnvironment(properties), Map.of());
  }

  public static void main(String[] args) {
    ServiceLauncher.runAsProcess(() -> start(Map.of()));
  }
}
