package org.sitemeta.fetcher.http;

import io.netty.handler.codec.http.cookie.ClientCookieDecoder;
import io.netty.handler.codec.http.cookie.Cookie;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.WebUrl;

/**
 * The cookies of one chain of redirects (RFC 6265, section 5). It is immutable. A chain is short,
 * so a cookie that has not expired when it is set lasts to the end.
 */
public final class CookieJar {
  public static final CookieJar EMPTY = new CookieJar(List.of());

  /** Servers refuse a longer header. */
  private static final int MAX_LENGTH = 8_000;

  private final List<Entry> entries;

  private record Entry(
      String name, String value, String domain, boolean hostOnly, String path, boolean secure) {
    boolean replaces(Entry other) {
      return name.equals(other.name) && domain.equals(other.domain) && path.equals(other.path);
    }

    boolean isFor(WebUrl url) {
      String asked = pathOf(url);
      return (hostOnly ? url.host().equals(domain) : isUnder(url.host(), domain))
          && (asked.equals(path) || asked.startsWith(path.endsWith("/") ? path : path + "/"))
          && (!secure || url.scheme().equals("https"));
    }

    int length() {
      return name.length() + value.length() + path.length() + 3;
    }
  }

  private CookieJar(List<Entry> entries) {
    this.entries = entries;
  }

  /** Returns the jar after these Set-Cookie headers from this URL. */
  public CookieJar with(WebUrl url, List<String> headers) {
    List<Entry> kept = new ArrayList<>(entries);
    for (String header : headers) {
      Cookie cookie = decode(header);
      Entry entry = cookie == null ? null : entry(url, cookie);
      if (cookie == null || entry == null) {
        continue;
      }
      kept.removeIf(entry::replaces);
      boolean expired = cookie.maxAge() <= 0 && cookie.maxAge() != Cookie.UNDEFINED_MAX_AGE;
      if (!expired && length(kept) + entry.length() <= MAX_LENGTH) {
        kept.add(entry);
      }
    }
    return new CookieJar(kept);
  }

  /** Returns the Cookie header for a URL, or null if it gets none. */
  public @Nullable String header(WebUrl url) {
    if (entries.isEmpty()) {
      return null;
    }
    String header =
        entries.stream()
            .filter(entry -> entry.isFor(url))
            .sorted(Comparator.comparingInt(entry -> -entry.path().length()))
            .map(entry -> entry.name() + "=" + entry.value())
            .collect(Collectors.joining("; "));
    return header.isEmpty() ? null : header;
  }

  public boolean hasSameCookies(CookieJar other) {
    return Set.copyOf(entries).equals(Set.copyOf(other.entries));
  }

  /** Returns about how many characters it holds. */
  public int length() {
    return length(entries);
  }

  private static int length(List<Entry> entries) {
    return entries.stream().mapToInt(Entry::length).sum();
  }

  private static @Nullable Cookie decode(String header) {
    try {
      return Request.isPrintable(header) ? ClientCookieDecoder.LAX.decode(header) : null;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return null;
    }
  }

  /** Returns null for a cookie that is set for another site, or for a public suffix. */
  private static @Nullable Entry entry(WebUrl url, Cookie cookie) {
    String domain =
        cookie.domain() == null
            ? url.host()
            : cookie.domain().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
    if (!domain.equals(url.host())) {
      String registrable = Domains.find(url.host());
      if (registrable == null || !isUnder(url.host(), domain) || !isUnder(domain, registrable)) {
        return null;
      }
    }
    String asked = pathOf(url);
    String path =
        cookie.path() != null && cookie.path().startsWith("/")
            ? cookie.path()
            : asked.substring(0, Math.max(1, asked.lastIndexOf('/')));
    String value = cookie.wrap() ? '"' + cookie.value() + '"' : cookie.value();
    return new Entry(
        cookie.name(), value, domain, cookie.domain() == null, path, cookie.isSecure());
  }

  private static boolean isUnder(String host, String domain) {
    return host.equals(domain) || host.endsWith("." + domain);
  }

  private static String pathOf(WebUrl url) {
    int query = url.resource().indexOf('?');
    return query < 0 ? url.resource() : url.resource().substring(0, query);
  }
}
