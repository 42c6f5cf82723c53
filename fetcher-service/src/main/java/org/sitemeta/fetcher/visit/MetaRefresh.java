package org.sitemeta.fetcher.visit;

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

/** Finds the redirect that a page makes with a meta refresh of no delay. */
public final class MetaRefresh {
  private static final int WINDOW = 8 << 10;
  private static final byte[] SKIP = skips("refresh");
  private static final Pattern IMMEDIATE =
      Pattern.compile(
          "(?is)\\s*0+(?:\\.[0-9.]*)?[\\s;,]+(?:url\\s*=\\s*)?(?:'([^']*).*|\"([^\"]*).*|(.*))");

  private MetaRefresh() {}

  /** Returns null if the page stays where it is, or names nothing that can be fetched. */
  public static @Nullable WebUrl find(WebUrl url, @Nullable String contentType, byte[] body) {
    int length = Math.min(body.length, WINDOW);
    if ((contentType != null && !contentType.toLowerCase(Locale.ROOT).contains("html"))
        || !mentionsRefresh(body, length)) {
      return null;
    }
    Element page;
    try {
      page = Jsoup.parse(new ByteArrayInputStream(body, 0, length), null, url.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (Element meta : page.select("meta[http-equiv=refresh]")) {
      Matcher content = IMMEDIATE.matcher(meta.attr("content"));
      // A refresh in noscript leads to a page that asks for JavaScript.
      if (content.matches() && meta.closest("noscript, template") == null) {
        String reference =
            content.group(content.group(1) != null ? 1 : content.group(2) != null ? 2 : 3);
        WebUrl target = WebUrl.find(Urls.resolve(meta.baseUri(), reference));
        return url.equals(target) ? null : target;
      }
    }
    return null;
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
