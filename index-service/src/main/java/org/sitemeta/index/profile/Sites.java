package org.sitemeta.index.profile;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.text.RecentResults;

/** The key of a profile: a host in lower case and punycode, without {@code www.}. */
public final class Sites {

  private static final RecentResults<String> LABELS = new RecentResults<>(Sites::firstLabel);

  private Sites() {}

  /**
   * Returns the site of a host in any spelling, or of a URL.
   *
   * @throws org.sitemeta.common.identity.BadTargetException if it is neither
   */
  public static String of(String hostOrUrl) {
    Target target = Target.parse(hostOrUrl);
    String host = target.url().host();
    return host.startsWith("www.") && !host.equals(target.domain()) ? host.substring(4) : host;
  }

  static String domain(String host) {
    return Objects.requireNonNullElse(Domains.find(host), host);
  }

  /** Returns the URL's host, or the empty string. */
  static String host(@Nullable String url) {
    WebUrl parsed = url == null ? null : WebUrl.find(url);
    return parsed == null ? "" : parsed.host();
  }

  /** Returns the letters and digits of the domain's first label: the part that its owner chose. */
  static String label(String host) {
    return LABELS.get(host);
  }

  private static String firstLabel(String host) {
    String domain = Hosts.toUnicode(domain(host));
    int dot = domain.indexOf('.');
    return String.join("", NameText.words(dot < 0 ? domain : domain.substring(0, dot)));
  }
}
