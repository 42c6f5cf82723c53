package org.sitemeta.common.identity;

/**
 * What a submission names: a site or one document.
 *
 * @param domain the registrable domain that it is stored under
 * @param url where it is; https if the text gave no scheme
 * @param schemeGiven false if the text began with the host
 */
public record Target(String domain, WebUrl url, boolean schemeGiven) {
  /**
   * Reads a domain, a host or a URL.
   *
   * @throws BadTargetException with the reason, if it is none of them
   */
  public static Target parse(String text) {
    String target = text.strip();
    if (target.isEmpty()) {
      throw new BadTargetException("the target is empty");
    }
    boolean schemeGiven =
        Urls.hasScheme(target) && !target.matches("(?s)[^:/]+:[0-9]+(?:[/?#].*)?");
    String absolute = schemeGiven ? target : "https://" + target.replaceFirst("^//", "");
    WebUrl url = WebUrl.parse(absolute);
    if (absolute.indexOf('@') >= 0 && absolute.matches("(?s)[^/]*//[^/?#]*@.*")) {
      throw new BadTargetException(
          schemeGiven ? "a URL with a user name is not harvested" : "this is an e-mail address");
    }
    return new Target(Domains.of(url.host()), url, schemeGiven);
  }

  /** Tells whether it means a whole site, not one document. */
  public boolean isSite() {
    return url.resource().equals("/");
  }

  /** Tells whether it is the domain's own site: its apex or {@code www}, on the default port. */
  public boolean isWholeDomain() {
    return isSite() && url.site().equals(domain);
  }

  /** Returns its identity: a site's has no slash, and a document's is its source key. */
  public String key() {
    return isSite() ? url.site() : url.sourceKey();
  }

  /** Returns the normal spelling, which reads back as the same target. */
  @Override
  public String toString() {
    if (isSite()) {
      return url.site();
    }
    return schemeGiven ? url.toString() : url.authority() + url.resource();
  }
}
