package org.sitemeta.fetcher.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP proxy that every request goes through.
 *
 * @param authorization the value of {@code Proxy-Authorization}, which is a secret
 */
record ForwardProxy(String host, int port, @Nullable String authorization) {
  private static final Pattern FORM =
      Pattern.compile("(?i)http://(?:([^/]*)@)?(\\[[0-9a-f:.]+]|[\\w.-]+)(?::([0-9]+))?/?");

  /** Reads {@code http://[USER:PASSWORD@]HOST[:PORT]}. A fault's message never repeats the text. */
  static ForwardProxy parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()
        || Objects.toString(parts.group(1), "").matches(".*%(?!\\p{XDigit}{2}).*")) {
      throw new IllegalArgumentException("expected http://[USER:PASSWORD@]HOST[:PORT]");
    }
    String authorization = null;
    if (parts.group(1) != null) {
      String user = URLDecoder.decode(parts.group(1).replace("+", "%2B"), UTF_8);
      byte[] pair = (user.contains(":") ? user : user + ":").getBytes(UTF_8);
      authorization = "Basic " + Base64.getEncoder().encodeToString(pair);
    }
    int port = parts.group(3) == null ? 80 : IpAddresses.port(parts.group(3));
    return new ForwardProxy(parts.group(2), port, authorization);
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
