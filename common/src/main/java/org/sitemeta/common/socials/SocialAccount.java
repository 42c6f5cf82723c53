package org.sitemeta.common.socials;

import java.util.Locale;

/**
 * An account on a social network.
 *
 * @param handle its name, or its number where the URL has no name
 * @param url its URL in the network's usual spelling
 */
public record SocialAccount(String network, String handle, String url) {
  /** Equal for all spellings of one account. */
  public String key() {
    return network + " " + handle.toLowerCase(Locale.ROOT);
  }
}
