package org.sitemeta.schemas;

/** The values of the submissions topic. */
public final class SubmissionSerde extends ValueSerde<Submission> {
  public SubmissionSerde() {
    super(Codec::submissions);
  }
}
