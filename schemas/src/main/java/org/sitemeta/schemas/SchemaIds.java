package org.sitemeta.schemas;

import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Says which schema an id in a message stands for. Implementations are thread-safe. */
public interface SchemaIds {
  /**
   * Returns the id under which this release writes the topic's values.
   *
   * @throws java.io.UncheckedIOException if a registry cannot be asked just now
   */
  int idOf(Topic topic);

  /**
   * Returns the schema of an id, or null if there is none.
   *
   * @throws java.io.UncheckedIOException if a registry cannot be asked just now
   */
  @Nullable Schema schemaOf(int id);
}
