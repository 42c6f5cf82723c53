package org.sitemeta.common.content;

/** What came of a fetch. The values travel in messages. */
public final class FetchResults {
  public static final String FETCHED = "fetched";
  public static final String NOT_MODIFIED = "not-modified";
  public static final String ABSENT = "absent";
  public static final String DISALLOWED = "disallowed";
  public static final String FAILED = "failed";
  public static final String NOT_TRIED = "not-tried";

  /** The reason of a source that is absent only from the archives. */
  public static final String NOT_CAPTURED = "not-captured";

  private FetchResults() {}
}
