package org.sitemeta.index.domain;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import org.sitemeta.schemas.Submission;

/** The lasting options of one submission of a target. */
record SubmissionOptions(
    SubmissionOrderKey stamp,
    @Nullable String reference,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean once,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean onlyIfNew) {
  static SubmissionOptions of(Submission submission, SubmissionOrderKey stamp) {
    return new SubmissionOptions(
        stamp, submission.getReference(), !submission.getRefresh(), submission.getOnlyIfNew());
  }
}
