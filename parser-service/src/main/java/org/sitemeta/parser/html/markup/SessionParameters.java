package org.sitemeta.parser.html.markup;

import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Removes from URLs the parameters that a server makes anew for each visitor. */
public final class SessionParameters {
  private static final Pattern IN_PATH =
      Pattern.compile(";jsessionid=[^/?#]*+", Pattern.CASE_INSENSITIVE);

  private static final Set<String> PARAMETERS =
      Set.of(
          "phpsessid",
          "jsessionid",
          "sessionid",
          "oscsid",
          "zenid",
          "cfid",
          "cftoken",
          "_wpnonce",
          "nonce",
          "csrftoken",
          "csrf_token");

  /** Cloudflare puts an e-mail address after this, under a new key for each visitor. */
  private static final String HIDDEN_EMAIL = "/cdn-cgi/l/email-protection";

  private SessionParameters() {}

  public static String strip(String url) {
    int hidden = url.indexOf(HIDDEN_EMAIL + '#');
    if (hidden >= 0) {
      return url.substring(0, hidden) + HIDDEN_EMAIL;
    }
    if (url.indexOf('=') < 0) {
      return url;
    }
    String text = url.indexOf(';') < 0 ? url : IN_PATH.matcher(url).replaceFirst("");
    int hash = text.indexOf('#');
    int end = hash < 0 ? text.length() : hash;
    int mark = text.indexOf('?');
    if (mark < 0 || mark > end) {
      return text;
    }
    StringJoiner kept = new StringJoiner("&");
    for (String parameter : text.substring(mark + 1, end).split("&", -1)) {
      if (!isNonce(parameter)) {
        kept.add(parameter);
      }
    }
    String query = kept.toString();
    return text.substring(0, query.isEmpty() ? mark : mark + 1) + query + text.substring(end);
  }

  private static boolean isNonce(String parameter) {
    int equals = parameter.indexOf('=');
    return equals > 0
        && PARAMETERS.contains(parameter.substring(0, equals).toLowerCase(Locale.ROOT));
  }
}
