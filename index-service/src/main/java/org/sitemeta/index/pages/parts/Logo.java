package org.sitemeta.index.pages.parts;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Hosts;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.api.access.RemoteImages;
import org.sitemeta.schemas.Profile;

/**
 * A site's logo, or its initial where no image may be shown.
 *
 * @param hue one of the style sheet's colours, always the same for a site
 * @param src null unless the operator allows logos from other hosts
 */
public record Logo(String initial, String hue, @Nullable String src) {
  private static final int HUES = 6;

  public static Logo of(Profile profile, RemoteImages images) {
    String initial =
        ProfileLabels.name(profile)
            .codePoints()
            .filter(Character::isLetterOrDigit)
            .mapToObj(Character::toString)
            .findFirst()
            .orElse("#");
    String url = profile.getLogo() == null ? profile.getIcon() : profile.getLogo();
    return new Logo(
        initial.toUpperCase(Locale.ROOT),
        "hue" + Math.floorMod(profile.getSite().hashCode(), HUES),
        images.allowsLogos() && url != null ? onTheWeb(url) : null);
  }

  /** A site must not point the visitor's browser at an address or a bare name in their network. */
  private static @Nullable String onTheWeb(String text) {
    WebUrl url = WebUrl.find(text);
    return url == null
            || Hosts.isAddress(url.host())
            || Domains.find(url.host()) == null
            || url.host().matches(".*\\.(localhost|local|internal|lan|home\\.arpa)")
        ? null
        : url.toString();
  }
}
