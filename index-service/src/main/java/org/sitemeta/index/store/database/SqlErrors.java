package org.sitemeta.index.store.database;

import java.sql.SQLException;
import org.sitemeta.common.messaging.InvalidMessageException;
import org.sitemeta.common.messaging.TransientFailureException;

/** Tells data that PostgreSQL will never take from a PostgreSQL that is away or busy. */
public final class SqlErrors {
  private static final String UNIQUE_VIOLATION = "23505";

  private static final String DEADLOCK = "40P01";

  private SqlErrors() {}

  /** Tells whether a transaction only lost to another, and may be tried again at once. */
  public static boolean isRace(TransientFailureException fault) {
    return fault.getCause() instanceof SQLException sql
        && (UNIQUE_VIOLATION.equals(sql.getSQLState()) || DEADLOCK.equals(sql.getSQLState()));
  }

  public static RuntimeException of(SQLException fault) {
    String state = String.valueOf(fault.getSQLState());
    // Bad data, a broken constraint or a size limit. Two writers of one key have merely raced.
    boolean refused =
        state.startsWith("22")
            || state.startsWith("54")
            || (state.startsWith("23") && !state.equals(UNIQUE_VIOLATION));
    Throwable root = fault.getCause() instanceof SQLException cause ? cause : fault;
    String words = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    return refused
        ? new InvalidMessageException("PostgreSQL refuses it: " + words, fault)
        : new TransientFailureException("PostgreSQL: " + words, fault);
  }

  /** Translates a library's exception if an SQLException caused it. */
  static RuntimeException of(RuntimeException fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException sql) {
        return of(sql);
      }
    }
    return fault;
  }
}
