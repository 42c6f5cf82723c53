package org.sitemeta.parser.formats.smbmeta;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.input.xml.XmlElement;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Texts;

/** Decides whether this is the file that speaks for the domain. */
final class DomainCheck {
  private static final String PATH = "/smbmeta.xml";

  private final XmlElement business;
  private final ParseContext context;
  private @Nullable String claimed;

  DomainCheck(XmlElement business, ParseContext context) {
    this.business = business;
    this.context = context;
  }

  /** Returns the host in a value that should be only that, but may be a URL. */
  static @Nullable String host(@Nullable String text) {
    WebUrl url = text == null ? null : WebUrl.find(text.contains("://") ? text : "http://" + text);
    return url == null ? null : url.host();
  }

  /** Stops with {@code alias} if the file names another domain. */
  void checkDomain() {
    String written = business.value("domain");
    if (written == null) {
      context.warn("missing-attribute", business.line(), "Give <business> a domain attribute.");
      return;
    }
    if (written.equals(context.input().domain())) {
      claimed = written;
      return;
    }
    String host = host(written);
    claimed = host == null ? null : Domains.find(host);
    if (claimed == null) {
      context.warn("bad-domain", business.line(), Texts.quote(written) + " is no domain name.");
      return;
    }
    if (!claimed.equals(host) || written.contains("/") || written.contains(":")) {
      context.warn("bad-domain", business.line(), "Write only the domain: \"" + claimed + "\".");
    }
    context.useDeclaredUrl("http://" + claimed + PATH);
    if (!claimed.equals(context.domain())) {
      context.link("https://" + claimed + PATH, Roles.SMBMETA, true);
      throw StopParsing.alias(
          "other-domain", "The file is for " + claimed + ", whose own file decides.");
    }
  }

  /** Stops with {@code ignored} if the file cannot be the domain's active one. */
  void checkWebsites() {
    List<String> hosts = new ArrayList<>();
    for (XmlElement website : business.children("websiteDomain")) {
      String written = website.text().strip();
      String host = host(written);
      if (host == null || written.contains("/")) {
        context.warn(
            "bad-website-domain",
            website.line(),
            "Write " + Texts.quote(written) + " as a host name, without scheme or path.");
      }
      if (host != null) {
        hosts.add(host);
      }
    }
    if (claimed != null
        && !hosts.isEmpty()
        && !hosts.contains(claimed)
        && hosts.stream().noneMatch(host -> host.endsWith("." + claimed))) {
      context.warn(
          "foreign-website-domain",
          business.children("websiteDomain").get(0).line(),
          "Add a <websiteDomain> that is " + claimed + " or a host in it.");
    }
    if (!context.input().role().equals(ParseInput.FILE)) {
      checkUrl(hosts);
    }
  }

  private void checkUrl(List<String> hosts) {
    WebUrl url = context.webUrl();
    if (url == null || !url.resource().equals(PATH)) {
      throw StopParsing.ignored("wrong-path", "An SMBmeta file counts only at " + PATH + ".");
    }
    if (url.site().equals(context.domain())) {
      return;
    }
    String bare = withoutWww(url.host());
    if (hosts.stream().noneMatch(host -> withoutWww(host).equals(bare))) {
      throw StopParsing.ignored(
          "unnamed-subdomain", "No <websiteDomain> of the file names its host, " + bare + ".");
    }
    // The apex's file comes first, and only the index can learn whether there is one.
    context.link("https://" + context.domain() + PATH, Roles.SMBMETA, false);
  }

  private static String withoutWww(String host) {
    return host.startsWith("www.") ? host.substring(4) : host;
  }
}
