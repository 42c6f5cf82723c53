package org.sitemeta.common.identity;

/** Why a source is read. The values travel in messages and are stored. */
public final class Roles {
  /** A site's {@code /smbmeta.xml}. */
  public static final String SMBMETA = "smbmeta";

  /** A site's {@code /site.idx}. */
  public static final String SITE_IDX = "site-idx";

  /** A site's home page. */
  public static final String HOME = "home";

  /** A document that was submitted. */
  public static final String DOCUMENT = "document";

  /** A document that another source links to. */
  public static final String DISCOVERED = "discovered";

  /** One of the site's own pages that the home page links to. */
  public static final String PAGE = "page";

  private Roles() {}
}
