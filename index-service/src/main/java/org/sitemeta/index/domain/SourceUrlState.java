package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;

/**
 * Where a source is asked for, and where it answered. A change tells whether the URL is another
 * now.
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class SourceUrlState {
  /** Null where the path is asked of the site's origin. */
  private @Nullable String url;

  private @Nullable String origin;

  /** The submitter wrote the origin, so a resubmission does not look for another. */
  private boolean originSubmitted;

  /** Since when only other origins have answered; 0 if the remembered one did last. */
  private long fallbackSince;

  private @Nullable String finalUrl;

  /** Returns the URL that is asked for, as far as it is known. */
  String urlOf(String key) {
    if (url != null) {
      return url;
    }
    return origin == null ? "https://" + key : origin + key.substring(key.indexOf('/'));
  }

  /** Returns null where the path is asked of {@link #origin}. */
  @Nullable String fixedUrl() {
    return url;
  }

  /** Returns the origin to ask first, or null if there is a fixed URL or none has answered yet. */
  @Nullable String origin() {
    return url == null ? origin : null;
  }

  @Nullable String finalUrl() {
    return finalUrl;
  }

  /** Tells whether the origin is only the one that answered last, so that another may be sought. */
  boolean isOriginGuessed() {
    return origin() != null && !originSubmitted;
  }

  boolean setFixedUrl(@Nullable String fixed) {
    boolean differs = !Objects.equals(url, fixed);
    url = fixed;
    return differs;
  }

  void suggestOrigin(String suggested) {
    origin = origin == null ? suggested : origin;
    originSubmitted = suggested.equals(origin);
  }

  boolean setOriginIfUnknown(String captured) {
    boolean unknown = origin == null;
    origin = unknown ? captured : origin;
    return unknown;
  }

  boolean rememberOrigin(@Nullable String answering) {
    if (url != null || answering == null) {
      return false;
    }
    boolean differs = !answering.equals(origin);
    originSubmitted &= !differs;
    origin = answering;
    fallbackSince = 0;
    return differs;
  }

  long fallbackSince() {
    return fallbackSince;
  }

  void recordFallback(long now) {
    fallbackSince = fallbackSince == 0 ? now : fallbackSince;
  }

  boolean recordFinalUrl(String key, @Nullable String reached) {
    if (reached == null || reached.length() > WebUrl.MAX_LENGTH) {
      return false;
    }
    String before = finalUrl;
    finalUrl = reached.equals(urlOf(key)) ? null : reached;
    return !Objects.equals(before, finalUrl);
  }
}
