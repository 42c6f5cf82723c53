package org.sitemeta.fetcher;

import java.util.Map;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.common.service.ServiceLauncher;
import org.sitemeta.common.settings.Settings;

/** The fetcher's entry point. */
public final class FetcherService {
  private FetcherService() {}

  /** Starts it with these properties, and the environment's for the rest. */
  public static RunningService start(Map<String, String> properties) {
    return ServiceLauncher.start("fetcher", Settings.withEnvironment(properties), Map.of());
  }

  public static void main(String[] args) {
    ServiceLauncher.runAsProcess(() -> start(Map.of()));
  }
}
