package org.sitemeta.parser.record;

import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Fetch;

/**
 * One document, and where it came from.
 *
 * @param bytes as served, perhaps a gzip file
 * @param url the URL that was asked for; null for a file of unknown origin
 * @param finalUrl where redirects ended; null if that is the URL
 * @param domain whose source it is; null if that is the URL's domain
 * @param role one of {@link Roles}, or {@link #FILE}
 * @param fetch what else the fetch says about how to read it
 */
@SuppressWarnings("ArrayRecordComponent") // A copy of 64 MiB would protect nothing.
public record ParseInput(
    byte[] bytes,
    @Nullable String url,
    @Nullable String finalUrl,
    @Nullable String contentType,
    @Nullable String domain,
    String role,
    FetchDetails fetch) {

  /** The role of a document that was not fetched. */
  public static final String FILE = "file";

  public ParseInput(
      byte[] bytes,
      @Nullable String url,
      @Nullable String finalUrl,
      @Nullable String contentType,
      @Nullable String domain,
      String role) {
    this(bytes, url, finalUrl, contentType, domain, role, FetchDetails.NONE);
  }

  public static ParseInput of(Fetch fetch, byte[] body) {
    return new ParseInput(
        body,
        fetch.getUrl(),
        fetch.getFinalUrl(),
        fetch.getContentType(),
        fetch.getDomain(),
        Roles.plain(fetch.getRole()),
        FetchDetails.of(fetch));
  }

  /** Without a URL, the file counts as served from the domain that it names itself. */
  public static ParseInput file(byte[] bytes, @Nullable String url, @Nullable String contentType) {
    return new ParseInput(bytes, url, null, contentType, null, FILE);
  }

  /** Returns the only format that counts at this URL, or null if any does. */
  public @Nullable String wellKnownFormat() {
    if (Roles.isSitemap(role)) {
      return Roles.SITEMAP;
    }
    if (role.equals(Roles.SMBMETA) || hasPath("/smbmeta.xml")) {
      return "smbmeta";
    }
    return role.equals(Roles.SITE_IDX) || hasPath("/site.idx") ? "site-idx" : null;
  }

  private boolean hasPath(String path) {
    return url != null
        && url.endsWith(path)
        && url.indexOf('/', url.indexOf("://") + 3) == url.length() - path.length();
  }
}
