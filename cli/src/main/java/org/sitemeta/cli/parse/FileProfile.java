package org.sitemeta.cli.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.profile.ProfileBuilder;
import org.sitemeta.index.profile.SiteInput;
import org.sitemeta.index.profile.Sites;
import org.sitemeta.index.profile.SourceResult;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Profile;

/** The profile that a site would have if one file were all that it served. */
final class FileProfile {
  private static final String UNKNOWN_ORIGIN = "https://localhost.test/";

  private FileProfile() {}

  static Profile of(ParseResult result, @Nullable String servedAt) {
    String url = servedAt;
    if (url == null) {
      url = result.entries().isEmpty() ? UNKNOWN_ORIGIN : result.adjuncts().get(0).getSourceUrl();
    }
    SourceResult source =
        new SourceResult(
            url,
            url,
            role(result.format(), servedAt),
            result.outcome().text(),
            result.reason(),
            result.adjuncts());
    return ProfileBuilder.build(SiteInput.of(Sites.of(url), List.of(), List.of(source)), null);
  }

  private static String role(@Nullable String format, @Nullable String servedAt) {
    if ("smbmeta".equals(format)) {
      return Roles.SMBMETA;
    }
    if ("site-idx".equals(format)) {
      return Roles.SITE_IDX;
    }
    return servedAt == null || WebUrl.parse(servedAt).resource().equals("/")
        ? Roles.HOME
        : Roles.PAGE;
  }
}
