package org.sitemeta.index.api.access;

import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.settings.IndexConfig;
import org.sitemeta.common.settings.Settings;

/** The images that the operator lets a visitor's browser load from other hosts. */
@Singleton
public final class RemoteImages {
  private final boolean logos;
  private final @Nullable String tileUrl;
  private final String tileAttribution;

  public RemoteImages(Settings settings) {
    logos = settings.get(IndexConfig.UI_REMOTE_LOGOS);
    tileUrl = settings.get(IndexConfig.UI_MAP_TILES).orElse(null);
    tileAttribution = settings.get(IndexConfig.UI_MAP_ATTRIBUTION).orElse("");
  }

  public boolean allowsLogos() {
    return logos;
  }

  /** Returns the URL of a map tile with {@code {z}}, {@code {x}} and {@code {y}} in it, or null. */
  public @Nullable String tileUrl() {
    return tileUrl;
  }

  public String tileAttribution() {
    return tileAttribution;
  }

  /** Returns the value of the content security policy's {@code img-src}. */
  String sources() {
    if (logos) {
      return "'self' https: http:";
    }
    return tileUrl == null
        ? "'self'"
        : "'self' " + tileUrl.substring(0, tileUrl.indexOf('/', "https://".length()));
  }
}
