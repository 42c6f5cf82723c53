package org.sitemeta.common.content;

/** What the parser and the index agree on about sitemaps and other lists of a site's pages. */
public final class PageLists {
  /** The most pages that one list gives: the limit of the sitemap protocol. */
  public static final int MAX_LINKS = 50_000;

  /** The code of the error by which a result says that its list goes on past that limit. */
  public static final String TOO_MANY_URLS = "too-many-urls";

  private PageLists() {}
}
