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

  /** The paths that every site is asked for. */
  public static final List<String> SITE_PATHS = List.of("/smbmeta.xml", "/site.idx", "/");

  private static final String BY_LINKS = "+links";

  private Roles() {}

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
