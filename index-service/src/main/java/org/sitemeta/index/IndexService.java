package org.sitemeta.index;

import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.sitemeta.common.service.RunningService;
import org.sitemeta.common.service.ServiceLauncher;
import org.sitemeta.common.settings.AllSettings;
import org.sitemeta.common.settings.Formats;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.index.api.access.RequestBodyReader;
import org.sitemeta.index.store.database.Database;

/** The index's entry point. */
public final class IndexService {
  private IndexService() {}

  /** Starts it with these properties, and the environment's for the rest. */
  public static RunningService start(Map<String, String> properties) {
    return start(properties, Clock.systemUTC());
  }

  static RunningService start(Map<String, String> properties, Clock clock) {
    Map<String, Object> micronaut = new HashMap<>(Database.micronautProperties());
    micronaut.put("jackson.serialization-inclusion", "ALWAYS");
    Settings settings = Settings.withEnvironment(properties);
    // Some are first used by a request, which is too late to refuse a wrong value.
    AllSettings.declaredIn(IndexConfig.class).forEach(settings::get);
    // A misspelt format would count as switched off, which retires its well-known files.
    Formats.from(settings).requireKnown();
    micronaut.putAll(RequestBodyReader.micronautProperties(settings));
    return ServiceLauncher.start("index", settings, micronaut, clock);
  }

  public static void main(String[] args) {
    ServiceLauncher.runAsProcess(() -> start(Map.of()));
  }
}
