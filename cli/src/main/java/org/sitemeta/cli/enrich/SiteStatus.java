package org.sitemeta.cli.enrich;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.Causes;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.domain.SourceOutcome;

/**
 * What a domain's status says of one of its sites. A status lists only its first sources, so the
 * home page may be missing from it.
 *
 * @param done no source of the domain waits for a result
 * @param fetchedAt when the home page was last asked for, or else the domain submitted
 * @param reason why the home page gave nothing
 * @param failedTransiently one of the site's pages failed in a way that may pass, or lost its
 *     content and waits for a second fetch to confirm that
 * @param keptCurrent another fetch is planned, which a new submission must not cancel
 */
record SiteStatus(
    boolean done,
    Instant fetchedAt,
    @Nullable String reason,
    boolean failedTransiently,
    boolean keptCurrent) {

  /** Of a site that a system with nothing left to do does not know, such as a blocked one. */
  static final SiteStatus REFUSED = new SiteStatus(true, Instant.MAX, null, false, false);

  private static final Pattern TRANSIENT =
      Pattern.compile(
          "http-(?:408|425|429|5\\d\\d)|dns-(?:timeout|refused|error)|connect|proxy|timeout|robots-unavailable"
              + "|no-answer|cut-off|no-result|not-stored");

  static SiteStatus of(String site, JsonNode status) {
    JsonNode home = MissingNode.getInstance();
    boolean failed = false;
    boolean anyPlanned = false;
    List<JsonNode> wellKnown = new ArrayList<>();
    for (JsonNode source : status.path("sources")) {
      WebUrl url = WebUrl.find(source.path("url").asText());
      anyPlanned |= isPlanned(source);
      if (url != null && url.site().equals(site)) {
        String role = Roles.ofPath(url.resource());
        home = role.equals(Roles.HOME) ? source : home;
        // Few sites have the well-known files, and some answer 500 for any path that they lack.
        boolean isPage = role.equals(Roles.HOME) || role.equals(Roles.DOCUMENT);
        // A sitemap that is being written anew needs its full wait, or its pages would be retired.
        boolean isSitemap = source.path("format").asText().equals("sitemap");
        failed |= isPage && (isTransientFailure(source) || (isUnconfirmed(source) && !isSitemap));
        if (!isPage) {
          wellKnown.add(source);
        }
      }
    }
    JsonNode time = home.isMissingNode() ? status.path("submittedAt") : home.path("fetchedAt");
    return new SiteStatus(
        status.path("state").asText().equals("done"),
        time.isTextual() ? Instant.parse(time.asText()) : Instant.EPOCH,
        home.path("reason").textValue(),
        failed,
        home.isMissingNode() ? anyPlanned : isKeptCurrent(home, wellKnown));
  }

  /** Where the status does not tell, a site counts as kept current, so that none stops being so. */
  private static boolean isKeptCurrent(JsonNode home, List<JsonNode> wellKnown) {
    return isUnconfirmed(home)
        ? wellKnown.isEmpty() || wellKnown.stream().anyMatch(SiteStatus::isPlanned)
        : isPlanned(home);
  }

  /** A confirming fetch is planned also for a site that is harvested once. */
  private static boolean isPlanned(JsonNode source) {
    return source.hasNonNull("nextFetchAt") && !isUnconfirmed(source);
  }

  private static boolean isUnconfirmed(JsonNode source) {
    return source.path("message").asText().endsWith(SourceOutcome.UNCONFIRMED);
  }

  private static boolean isTransientFailure(JsonNode source) {
    String reason = source.path("reason").asText();
    String cause = reason.equals("dns") ? Causes.find(source.path("message").textValue()) : null;
    return source.path("outcome").asText().equals(FetchResults.FAILED)
        && TRANSIENT.matcher(cause == null ? reason : cause).matches();
  }
}
