package org.sitemeta.index.domain;

import org.jspecify.annotations.Nullable;

/**
 * A target that was submitted and not forgotten.
 *
 * @param target its normal spelling
 * @param stamp of its latest submission
 */
record SubmittedTarget(
    String target, @Nullable String reference, boolean once, SubmissionStamp stamp) {
  /** Returns the URL to ask for, or null if the target left the scheme open. */
  @Nullable String url() {
    return target.startsWith("http://") || target.startsWith("https://") ? target : null;
  }
}
