package org.sitemeta.common.identity;

import com.ibm.icu.text.IDNA;
import java.util.Locale;

/** Brings host names to one spelling: lower case, in punycode, without a final dot. */
public final class Hosts {
  private Hosts() {}

  /** ICU takes long to load, and most names never need it. */
  private static final class Idna {
    // Non-transitional, because "ß" and "ss" are different domains.
    static final IDNA UTS46 =
        IDNA.getUTS46Instance(
            IDNA.NONTRANSITIONAL_TO_ASCII
                | IDNA.NONTRANSITIONAL_TO_UNICODE
                | IDNA.CHECK_BIDI
                | IDNA.CHECK_CONTEXTJ);

    static String toUnicode(String name) {
      return UTS46.nameToUnicode(name, new StringBuilder(), new IDNA.Info()).toString();
    }

    static String toAscii(String name) {
      IDNA.Info info = new IDNA.Info();
      String ascii = UTS46.nameToASCII(name, new StringBuilder(), info).toString();
      if (info.getErrors().stream().anyMatch(error -> error != IDNA.Error.HYPHEN_3_4)) {
        throw new BadTargetException("not a valid international name: " + info.getErrors());
      }
      return ascii;
    }
  }

  /**
   * Returns the normal spelling of a host name.
   *
   * @throws BadTargetException if it is none
   */
  public static String normalize(String name) {
    if (name.length() > 1024) {
      throw new BadTargetException("the host name is longer than 253 characters");
    }
    return checked(isAscii(name) ? name.toLowerCase(Locale.ROOT) : Idna.toAscii(name));
  }

  /** Returns a normalized host as people write it. The JDK's IDN leaves out names with "ß". */
  public static String toUnicode(String host) {
    return host.contains("xn--") ? Idna.toUnicode(host) : host;
  }

  /** As {@link #normalize}, for a name that is in lower case and in ASCII. */
  static String checked(String name) {
    String host = name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    check(host);
    return host;
  }

  /** Tells whether a normalized host is an IP address, or a number that resolvers take for one. */
  public static boolean isAddress(String host) {
    String last = host.substring(host.lastIndexOf('.') + 1);
    return host.startsWith("[")
        || (!last.isEmpty() && Character.isDigit(last.charAt(0)) && last.matches("\\d+|0x\\w*"));
  }

  private static boolean isAscii(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  private static void check(String host) {
    if (host.isEmpty() || host.length() > 253) {
      throw new BadTargetException(
          host.isEmpty() ? "there is no host name" : "the host name is longer than 253 characters");
    }
    int start = 0;
    for (int i = 0; i <= host.length(); i++) {
      char c = i == host.length() ? '.' : host.charAt(i);
      if (c == '.') {
        if (i == start || i - start > 63) {
          throw new BadTargetException("each part of a host name has 1 to 63 characters");
        }
        if (host.charAt(start) == '-' || host.charAt(i - 1) == '-') {
          throw new BadTargetException("no part of a host name starts or ends with a hyphen");
        }
        start = i + 1;
      } else if (!((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-' || c == '_')) {
        String what = c == ' ' ? "a space" : c < ' ' ? "a control character" : "\"" + c + "\"";
        throw new BadTargetException("a host name cannot hold " + what);
      }
    }
  }
}
