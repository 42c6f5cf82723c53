package org.sitemeta.common.messaging;

/** The consumer groups, without the prefix, whose progress another service reads. */
public final class Groups {
  /** Reads the documents. */
  public static final String PARSER = "parser";

  /** Reads the parsed results. */
  public static final String STORE = "store";

  /** Reads the archives. */
  public static final String ARCHIVES = "archives";

  private Groups() {}
}
