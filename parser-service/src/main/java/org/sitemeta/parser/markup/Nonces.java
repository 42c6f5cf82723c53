package org.sitemeta.parser.markup;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Removes from URLs the parameters that a server makes anew for each visitor. */
public final class Nonces {
  private static final Pattern IN_PATH =
      Pattern.compile(";jsessionid=[^/?#]*+", Pattern.CASE_INSENSITIVE);

  private static final Pattern PARAMETER =
      Pattern.compile(
          "(?:phpsessid|jsessionid|sessionid|oscsid|zenid|cfid|cftoken|_wpnonce|nonce|csrf_?token)=",
          Pattern.CASE_INSENSITIVE);

  private Nonces() {}

  public static String strip(String url) {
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
    String query =
        Arrays.stream(text.substring(mark + 1, end).split("&", -1))
            .filter(parameter -> !PARAMETER.matcher(parameter).lookingAt())
            .collect(Collectors.joining("&"));
    return text.substring(0, query.isEmpty() ? mark : mark + 1) + query + text.substring(end);
  }
}
