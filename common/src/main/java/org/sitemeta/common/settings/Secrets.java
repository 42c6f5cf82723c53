package org.sitemeta.common.settings;

import java.util.regex.Pattern;

/** Hides the credentials that libraries quote in their messages, as parts of URLs and settings. */
public final class Secrets {
  private static final Pattern USER_INFO = Pattern.compile("(?<=://)[^/\\s]{1,500}(?=@)");
  private static final Pattern ASSIGNED =
      Pattern.compile(
          "(?i)((?:password|secret|token)=|authorization[:=] ?(?:bearer|basic) )"
              + "(?:\"(?!\\.\\.\\.\")[^\"]*\"|'[^']*'|[^\\s&\"']+)");

  private Secrets() {}

  public static String hide(String text) {
    return ASSIGNED.matcher(USER_INFO.matcher(text).replaceAll("***")).replaceAll("$1***");
  }
}
