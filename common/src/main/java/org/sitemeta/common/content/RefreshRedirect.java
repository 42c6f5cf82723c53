package org.sitemeta.common.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.common.identity.WebUrl;

/**
 * Finds the redirect that a Refresh header or a meta refresh makes. One of no delay always counts,
 * and one of a few seconds only on a page with nothing else.
 */
public final class RefreshRedirect {
  public static final int META_WINDOW = 8 << 10;
  private static final int MAX_DELAY_SECONDS = 10;
  public static final int MAX_STUB_BYTES = 32 << 10;
  private static final int MAX_STUB_TEXT = 400;
  private static final String CONTENT =
      "script[type*=ld+json], [itemscope], [typeof], .h-card, .vcard, meta[property^=og:],"
          + " link[rel=alternate][type], a[href^=tel:], a[href^=mailto:], address";
  private static final byte[] SKIP = skips("refresh");
  private static final Pattern VALUE =
      Pattern.compile(
          "(?is)\\s*0*([0-9]{1,9})(?:\\.[0-9.]*)?[\\s;,]+(?:url\\s*=\\s*)?(?:'([^']*).*|\"([^\"]*).*|(.*))");

  private record Refresh(int seconds, @Nullable WebUrl target) {
    static @Nullable Refresh parse(String base, String value) {
      Matcher parts = VALUE.matcher(value);
      if (!parts.matches()) {
        return null;
      }
      String reference = parts.group(parts.group(2) != null ? 2 : parts.group(3) != null ? 3 : 4);
      return new Refresh(
          Integer.parseInt(parts.group(1)), WebUrl.find(Urls.resolve(base, reference)));
    }
  }

  private RefreshRedirect() {}

  /** Returns null if the page stays where it is, or names nothing that can be fetched. */
  public static @Nullable WebUrl find(
      WebUrl url, @Nullable String contentType, @Nullable String header, byte[] body) {
    Refresh refresh = read(url, contentType, header, body);
    return refresh != null && (refresh.seconds() == 0 || isStub(url, body))
        ? refresh.target()
        : null;
  }

  /** As {@link #find}, from the start of a page that is too large to be a stub. */
  public static @Nullable WebUrl findInLarge(
      WebUrl url, @Nullable String contentType, @Nullable String header, byte[] start) {
    Refresh refresh = read(url, contentType, header, start);
    return refresh != null && refresh.seconds() == 0 ? refresh.target() : null;
  }

  private static @Nullable Refresh read(
      WebUrl url, @Nullable String contentType, @Nullable String header, byte[] body) {
    Refresh refresh = header == null ? null : Refresh.parse(url.toString(), header);
    if (refresh == null
        && (contentType == null || contentType.toLowerCase(Locale.ROOT).contains("html"))) {
      refresh = fromMeta(url, body);
    }
    if (refresh == null || url.equals(refresh.target()) || refresh.seconds() > MAX_DELAY_SECONDS) {
      return null;
    }
    return refresh;
  }

  private static @Nullable Refresh fromMeta(WebUrl url, byte[] body) {
    int length = Math.min(body.length, META_WINDOW);
    if (!mentionsRefresh(body, length)) {
      return null;
    }
    for (Element meta : parse(url, body, length).select("meta[http-equiv=refresh]")) {
      Refresh refresh = Refresh.parse(meta.baseUri(), meta.attr("content"));
      // A refresh in noscript leads to a page that asks for JavaScript.
      if (refresh != null && meta.closest("noscript, template") == null) {
        return refresh;
      }
    }
    return null;
  }

  private static boolean isStub(WebUrl url, byte[] body) {
    if (body.length > MAX_STUB_BYTES) {
      return false;
    }
    Element page = parse(url, body, body.length);
    return page.text().length() <= MAX_STUB_TEXT && page.selectFirst(CONTENT) == null;
  }

  private static Element parse(WebUrl url, byte[] body, int length) {
    try {
      return Jsoup.parse(new ByteArrayInputStream(body, 0, length), null, url.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Spares nearly every page the parser. It is Horspool's search, in any case of letters. */
  private static boolean mentionsRefresh(byte[] body, int length) {
    for (int end = 6; end < length; ) {
      int last = body[end] | 0x20;
      if (last == 'h'
          && (body[end - 4] | 0x20) == 'f'
          && new String(body, end - 6, 7, ISO_8859_1).equalsIgnoreCase("refresh")) {
        return true;
      }
      end += SKIP[last & 0xff];
    }
    return false;
  }

  private static byte[] skips(String word) {
    byte[] skips = new byte[256];
    Arrays.fill(skips, (byte) word.length());
    for (int i = 0; i < word.length() - 1; i++) {
      skips[word.charAt(i)] = (byte) (word.length() - 1 - i);
    }
    return skips;
  }
}
