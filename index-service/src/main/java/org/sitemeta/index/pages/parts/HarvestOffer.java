package org.sitemeta.index.pages.parts;

import org.sitemeta.common.identity.Target;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.profile.Sites;

/**
 * The form that harvests one site ahead of bulk lists, and then opens its page.
 *
 * @param target what is submitted
 */
public record HarvestOffer(String site, String target, boolean asksToken) {
  /** Offers the site of a host or of any URL on it, with the scheme and port that were given. */
  public static HarvestOffer of(String hostOrUrl, boolean asksToken) {
    Target given = Target.parse(hostOrUrl);
    WebUrl url = given.url();
    return new HarvestOffer(
        Sites.of(hostOrUrl), given.schemeGiven() ? url.origin() + "/" : url.authority(), asksToken);
  }
}
