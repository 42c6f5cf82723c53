package org.sitemeta.index.domain;

import java.util.Arrays;
import java.util.List;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.settings.Formats;

/** The sources that a site target names. */
enum WellKnownPath {
  SMBMETA("/smbmeta.xml", Roles.SMBMETA),
  SITE_IDX("/site.idx", Roles.SITE_IDX),
  HOME("/", Roles.HOME);

  private final String path;
  private final String role;

  WellKnownPath(String path, String role) {
    this.path = path;
    this.role = role;
  }

  static WellKnownPath of(String sourceKey) {
    return Arrays.stream(values())
        .filter(each -> sourceKey.endsWith(each.path))
        .findFirst()
        .orElseThrow();
  }

  static List<String> keysOf(String site) {
    return List.of(SMBMETA.keyOf(site), SITE_IDX.keyOf(site), HOME.keyOf(site));
  }

  String keyOf(String site) {
    return site + path;
  }

  String role() {
    return role;
  }

  boolean isFetchedWith(Formats formats) {
    return switch (this) {
      case SMBMETA -> formats.has("smbmeta");
      case SITE_IDX -> formats.has("site-idx");
      case HOME -> formats.needHomePage();
    };
  }
}
