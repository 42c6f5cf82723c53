package org.sitemeta.index.store.database;

import io.micronaut.data.annotation.Id;
import io.micronaut.data.annotation.MappedEntity;

/** The operator's switches. A restore is running while more were asked for than are done. */
@MappedEntity("control")
public record OperatorSwitches(
    @Id Integer id,
    boolean paused,
    int restoresAsked,
    int restoresDone,
    long republished,
    long tombstoned) {
  /** The id of the table's one row. */
  public static final int ROW = 1;
}
