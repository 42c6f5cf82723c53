package org.sitemeta.parser.record;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.schemas.Fetch;

/**
 * What a fetch says about how to read its document.
 *
 * @param robotsTag the response's X-Robots-Tag headers, one a line
 * @param robotsName the name by which robots rules address us, in lower case
 * @param identifyByLinks whether the feed's own item IDs change at every fetch, and must be ignored
 */
public record FetchDetails(@Nullable String robotsTag, String robotsName, boolean identifyByLinks) {
  public static final FetchDetails NONE = new FetchDetails(null, "sitemeta", false);

  /** An archive was fetched under another name, so only our default one counts. */
  public static FetchDetails ofArchive(@Nullable String robotsTag) {
    return new FetchDetails(robotsTag, NONE.robotsName, false);
  }

  public static FetchDetails of(Fetch fetch) {
    return new FetchDetails(
        fetch.getRobotsTag(),
        Objects.requireNonNullElse(fetch.getRobotsName(), NONE.robotsName),
        Roles.identifiesByLinks(fetch.getRole()));
  }
}
