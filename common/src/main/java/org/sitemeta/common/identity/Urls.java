package org.sitemeta.common.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.Deque;

/** Resolves references by RFC 3986 section 5.2. Unlike {@code URI}, it refuses no character. */
public final class Urls {
  private Urls() {}

  /** Undoes percent-encoding and keeps plus signs. Text with a bare percent sign stays as it is. */
  public static String percentDecode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException barePercentSign) {
      return text;
    }
  }

  /** Returns the reference made absolute. One that has a scheme comes back as it is. */
  public static String resolve(String base, String reference) {
    String ref = withoutBreaks(reference.strip());
    int schemeEnd = hasScheme(ref) ? -1 : base.indexOf("://");
    if (schemeEnd < 0) {
      return ref;
    }
    if (ref.startsWith("//")) {
      return base.substring(0, schemeEnd + 1) + ref;
    }
    if (ref.isEmpty() || ref.startsWith("#")) {
      int hash = base.indexOf('#');
      return (hash < 0 ? base : base.substring(0, hash)) + ref;
    }
    int pathStart = end(base, schemeEnd + 3, true);
    String basePath = base.substring(pathStart, end(base, pathStart, false));
    basePath = basePath.isEmpty() ? "/" : basePath;
    int pathEnd = end(ref, 0, false);
    String path = ref.substring(0, pathEnd);
    if (path.isEmpty()) {
      path = basePath;
    } else if (!path.startsWith("/")) {
      path = basePath.substring(0, basePath.lastIndexOf('/') + 1) + path;
    }
    return base.substring(0, pathStart) + withoutDots(path) + ref.substring(pathEnd);
  }

  public static boolean hasScheme(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == ':') {
        return i > 0;
      }
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (i == 0 || "0123456789+-.".indexOf(c) < 0)) {
        return false;
      }
    }
    return false;
  }

  /** Removes the segments "." and ".." from a path that starts with a slash. */
  static String withoutDots(String path) {
    if (!path.contains("/.")) {
      return path;
    }
    String[] segments = path.substring(1).split("/", -1);
    Deque<String> kept = new ArrayDeque<>();
    for (int i = 0; i < segments.length; i++) {
      if (segments[i].equals("..")) {
        kept.pollLast();
      }
      if (!segments[i].equals("..") && !segments[i].equals(".")) {
        kept.addLast(segments[i]);
      } else if (i == segments.length - 1) {
        kept.addLast("");
      }
    }
    return "/" + String.join("/", kept);
  }

  private static String withoutBreaks(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ') {
        return text.replace("\n", "").replace("\r", "").replace("\t", "");
      }
    }
    return text;
  }

  /** Returns where the path ends, or the authority if a slash ends it too. */
  private static int end(String url, int from, boolean atSlash) {
    for (int i = from; i < url.length(); i++) {
      char c = url.charAt(i);
      if (c == '?' || c == '#' || (c == '/' && atSlash)) {
        return i;
      }
    }
    return url.length();
  }
}
