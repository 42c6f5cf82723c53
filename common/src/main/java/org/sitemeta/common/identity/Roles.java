package org.sitemeta.common.identity;

import java.util.List;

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

  /** A sitemap that a submitted sitemap index names. */
  public static final String SITEMAP = "sitemap";

  /** A page that a submitted sitemap names. */
  public static final String LISTED = "listed";

  /** A sitemap that is searched for branch pages, or the robots.txt that names such sitemaps. */
  public static final String LOCATION_SITEMAP = "location-sitemap";

  /** A page of such a sitemap that may be a branch's. */
  public static final String LOCATION = "location";

  /** A store locator, or a list or branch page that it leads to. */
  public static final String LOCATOR = "locator";

  /** The paths that every site is asked for. */
  public static final List<String> SITE_PATHS = List.of("/smbmeta.xml", "/site.idx", "/");

  private static final String BY_LINKS = "+links";

  private Roles() {}

  /** Tells whether a source belongs to a sitemap or a store locator. It gives only places. */
  public static boolean isListed(String role) {
    return role.equals(LISTED) || isSitemap(role) || isLocationPage(role);
  }

  public static boolean isSitemap(String role) {
    return role.equals(SITEMAP) || role.equals(LOCATION_SITEMAP);
  }

  /** Tells whether a page is read in the search for a site's branches. */
  public static boolean isLocationPage(String role) {
    return role.equals(LOCATION) || role.equals(LOCATOR);
  }

  /** Returns the role of a document that nothing links to, by its path and query. */
  public static String ofPath(String resource) {
    return switch (resource) {
      case "/smbmeta.xml" -> SMBMETA;
      case "/site.idx" -> SITE_IDX;
      case "/" -> HOME;
      default -> DOCUMENT;
    };
  }

  /**
   * Returns the role that a visit gives a feed whose items are to be identified by their links,
   * because their own IDs change at every fetch. Results echo it; it is never stored.
   */
  public static String identifyingByLinks(String role) {
    return role + BY_LINKS;
  }

  /** Tells whether a message's role came from {@link #identifyingByLinks}. */
  public static boolean identifiesByLinks(String role) {
    return role.endsWith(BY_LINKS);
  }

  /** Returns the constant that a message's role stands for. */
  public static String plain(String role) {
    return identifiesByLinks(role) ? role.substring(0, role.length() - BY_LINKS.length()) : role;
  }
}
