package org.sitemeta.index.pages.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Adjunct;

/**
 * Text that may be a link. Every link to something that a site named is made here.
 *
 * @param href null where the text must stay text
 */
public record Anchor(String text, @Nullable String href) {
  private static final Pattern ALLOWED = Pattern.compile("(?i)(?:https?://|mailto:)\\P{Cc}+");

  /** Links to a stranger's URL only if it is http, https or mailto. */
  public static Anchor outward(String url) {
    return outward(url, url);
  }

  public static Anchor outward(String text, String url) {
    return new Anchor(text, ALLOWED.matcher(url).matches() ? url : null);
  }

  /** Encodes the address, so that it cannot add recipients or a body. */
  public static Anchor email(String address) {
    return new Anchor(address, "mailto:" + encode(address).replace("%40", "@"));
  }

  public static Anchor domain(String domain) {
    return new Anchor(domain, "/domains/" + encode(domain));
  }

  /** Links to the page of a site, which is given as its key. */
  public static Anchor site(String text, String site) {
    return new Anchor(text, pathOfSite(site));
  }

  public static String pathOfSite(String site) {
    return "/sites/" + encode(site);
  }

  public static Anchor record(Adjunct adjunct) {
    return new Anchor(Labels.title(adjunct), pathOf(adjunct));
  }

  public static String pathOf(Adjunct adjunct) {
    return "/domains/%s/adjuncts/%s"
        .formatted(encode(adjunct.getDomain()), encode(adjunct.getAdjunctId()));
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  public boolean external() {
    return href != null
        && !href.startsWith("/")
        && !href.startsWith("#")
        && !href.startsWith("tel:");
  }
}
