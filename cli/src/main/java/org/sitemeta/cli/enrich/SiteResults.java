package org.sitemeta.cli.enrich;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.spool.SpoolFile;
import org.sitemeta.index.api.tables.RowResults.SiteResult;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.Codec;
import org.sitemeta.schemas.Profile;

/** What the harvest gave for each site. The profiles wait on disk, so that a list may be long. */
final class SiteResults implements AutoCloseable {
  private static final Codec<Profile> CODEC = Codec.profiles(BundledSchemas.INSTANCE);

  private record Result(SiteStatus status, SpoolFile.@Nullable Entry profile) {}

  private final SpoolFile spool = new SpoolFile();
  private final Map<String, Result> results = new HashMap<>();

  void put(String site, SiteStatus status, @Nullable Profile profile) {
    results.put(
        site, new Result(status, profile == null ? null : spool.append(CODEC.encode(profile))));
  }

  @Nullable SiteStatus status(String site) {
    Result result = results.get(site);
    return result == null ? null : result.status();
  }

  SiteResult of(String site) {
    SiteStatus status = status(site);
    return new SiteResult(
        status != null && status.done(), status == null ? null : status.reason(), profile(site));
  }

  private @Nullable Profile profile(String site) {
    Result result = results.get(site);
    return result == null || result.profile() == null
        ? null
        : CODEC.decode(spool.read(result.profile()));
  }

  @Override
  public void close() {
    spool.close();
  }
}
