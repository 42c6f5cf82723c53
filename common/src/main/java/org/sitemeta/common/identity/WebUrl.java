package org.sitemeta.common.identity;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An http or https URL in one spelling, all ASCII, without user or fragment.
 *
 * @param host normalized; an IPv6 address keeps its brackets
 * @param port also where it is the scheme's default
 * @param resource the path and query, starting with a slash
 */
public record WebUrl(String scheme, String host, int port, String resource) {
  public static final int MAX_LENGTH = 4096;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /**
   * Reads an absolute URL as people write it, with spaces or letters outside ASCII.
   *
   * @throws BadTargetException if it is no http or https URL
   */
  public static WebUrl parse(String text) {
    WebUrl plain = plain(text);
    return plain != null ? plain : respelled(text);
  }

  /** Reads the most common form, which needs no change. Gives null for any other. */
  private static @Nullable WebUrl plain(String url) {
    String scheme =
        url.startsWith("https://") ? "https" : url.startsWith("http://") ? "http" : null;
    if (scheme == null || url.length() > MAX_LENGTH) {
      return null;
    }
    int hostStart = scheme.length() + 3;
    int hostEnd = url.indexOf('/', hostStart);
    hostEnd = hostEnd < 0 ? url.length() : hostEnd;
    char before = ' ';
    for (int i = hostStart; i < url.length(); i++) {
      char c = url.charAt(i);
      boolean capital = c >= 'A' && c <= 'Z' && i > hostEnd;
      if (!((c >= 'a' && c <= 'z') || (c >= '-' && c <= '9') || c == '_' || capital)
          || (c == '.' && before == '/')) {
        return null;
      }
      before = c;
    }
    String host = Hosts.checked(url.substring(hostStart, hostEnd));
    return new WebUrl(
        scheme, host, defaultPort(scheme), hostEnd == url.length() ? "/" : url.substring(hostEnd));
  }

  private static WebUrl respelled(String text) {
    String url = text.strip();
    int colon = url.indexOf("://");
    String scheme = colon < 0 ? "" : url.substring(0, colon).toLowerCase(Locale.ROOT);
    if (!scheme.equals("http") && !scheme.equals("https")) {
      throw new BadTargetException("only http and https URLs are harvested");
    }
    int end = colon + 3;
    while (end < url.length() && "/?#\\".indexOf(url.charAt(end)) < 0) {
      end++;
    }
    String authority = url.substring(colon + 3, end);
    authority = authority.substring(authority.lastIndexOf('@') + 1);
    int portAt = authority.indexOf(':', authority.indexOf(']') + 1);
    String host = portAt < 0 ? authority : authority.substring(0, portAt);
    String resource = resource(url.substring(end));
    if (resource.length() > MAX_LENGTH) {
      throw new BadTargetException("the URL is longer than " + MAX_LENGTH + " characters");
    }
    return new WebUrl(
        scheme,
        host.startsWith("[") ? ipv6(host) : Hosts.normalize(host),
        port(scheme, portAt < 0 ? "" : authority.substring(portAt + 1)),
        resource);
  }

  /** Reads an absolute URL, or returns null if it is no http or https URL. */
  public static @Nullable WebUrl find(String text) {
    try {
      // Names such as "urn:…" are common, and an exception costs more than the parse.
      return text.contains("://") ? parse(text) : null;
    } catch (BadTargetException e) {
      return null;
    }
  }

  /** Returns the host, with the port where that is not the scheme's default. */
  public String authority() {
    return port == defaultPort(scheme) ? host : host + ":" + port;
  }

  public String origin() {
    return scheme + "://" + authority();
  }

  /** Returns the identity of the site: the authority without a leading {@code www.}. */
  public String site() {
    // In "www.com" and "www.co.uk" the first label is the domain's own name.
    boolean www = host.startsWith("www.") && !host.equals(Domains.find(host));
    return www ? authority().substring(4) : authority();
  }

  /** Returns the identity of the source. Scheme and {@code www.} are no part of it. */
  public String sourceKey() {
    return site() + resource;
  }

  @Override
  public String toString() {
    return origin() + resource;
  }

  private static int defaultPort(String scheme) {
    return scheme.equals("https") ? 443 : 80;
  }

  private static int port(String scheme, String digits) {
    if (digits.isEmpty()) {
      return defaultPort(scheme);
    }
    int port = digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : 0;
    if (port < 1 || port > 65_535) {
      throw new BadTargetException("the port is not a number from 1 to 65535");
    }
    return port;
  }

  private static String ipv6(String host) {
    if (!host.matches("\\[[0-9A-Fa-f:.]{2,45}]")) {
      throw new BadTargetException("the brackets hold no IPv6 address");
    }
    return host.toLowerCase(Locale.ROOT);
  }

  private static String resource(String tail) {
    int hash = tail.indexOf('#');
    String rest = hash < 0 ? tail : tail.substring(0, hash);
    int mark = rest.indexOf('?');
    String path = (mark < 0 ? rest : rest.substring(0, mark)).replace('\\', '/');
    String query = mark < 0 || mark == rest.length() - 1 ? "" : rest.substring(mark);
    return Urls.withoutDots(escape(path.isEmpty() ? "/" : path)) + escape(query);
  }

  private static String escape(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    StringBuilder out = new StringBuilder(bytes.length);
    for (int i = 0; i < bytes.length; i++) {
      byte b = bytes[i];
      if (b == '%' && i + 2 < bytes.length && isHex(bytes[i + 1]) && isHex(bytes[i + 2])) {
        out.append('%');
        out.append(Character.toUpperCase((char) bytes[++i]));
        out.append(Character.toUpperCase((char) bytes[++i]));
      } else if (b <= ' ' || b == 127 || "%\"<>\\^`{|}".indexOf(b) >= 0) {
        out.append('%').append(HEX.toHexDigits(b));
      } else {
        out.append((char) b);
      }
    }
    return out.toString();
  }

  private static boolean isHex(byte b) {
    return b > 0 && HexFormat.isHexDigit(b);
  }
}
