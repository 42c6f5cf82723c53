package org.sitemeta.common.content;

import java.util.Locale;

/**
 * The vocabulary of the format {@code html}, which the parser writes and the profile reads. A
 * predicate is {@code urn:sitemeta:html:FIELD:METHOD}: what was read, and how. The names are
 * stored.
 */
public final class PageTerms {
  public static final String FORMAT = "html";

  /** The state of a page that is for sale, or is a server's default. */
  public static final String PARKED = "parked";

  /** The state of a script shell or a stub. */
  public static final String EMPTY = "empty";

  /** The reasons of the outcome {@code invalid} for a page that stands in front of the site. */
  public static final String BOT_WALL = "bot-wall";

  public static final String ERROR_PAGE = "error-page";
  public static final String LOGIN_PAGE = "login-page";

  private static final String PREFIX = "urn:sitemeta:html:";

  /** What a value is. */
  public enum Field {
    STATE,
    TITLE,
    DESCRIPTION,
    SITE_NAME,
    APPLICATION_NAME,
    COPYRIGHT_HOLDER,
    LOGO_TEXT,
    DOMAIN_NAME,
    LEGAL_NAME,
    VAT_NUMBER,
    LOGO,
    ICON,
    FEED,
    PHONE,
    FAX,
    EMAIL,
    SOCIAL,
    ADDRESS,
    HOURS,
    POSITION,
    HEADING;

    private final String prefix = PREFIX + name().toLowerCase(Locale.ROOT).replace('_', '-') + ":";

    /** Returns what the predicates of this field start with. */
    public String prefix() {
      return prefix;
    }
  }

  /** Where in the page a value was read. */
  public enum Method {
    META,
    LINK,
    TEXT;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private PageTerms() {}

  public static String predicate(Field field, Method method) {
    return field.prefix() + method.label();
  }

  /** Returns the {@link Field#prefix} of a predicate. */
  public static String prefixOf(String predicate) {
    return predicate.substring(0, predicate.lastIndexOf(':') + 1);
  }

  /** Returns the blank node of the statements about the adjunct's place with that index. */
  public static String placeNode(int index) {
    return "_:place" + index;
  }

  public static boolean isWall(String reason) {
    return reason.equals(BOT_WALL) || reason.equals(ERROR_PAGE) || reason.equals(LOGIN_PAGE);
  }
}
