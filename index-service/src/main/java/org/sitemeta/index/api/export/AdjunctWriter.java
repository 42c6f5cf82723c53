package org.sitemeta.index.api.export;

import java.io.IOException;
import org.sitemeta.schemas.Adjunct;

/** Appends adjuncts to a file. After a flush, what has been written is a whole file. */
interface AdjunctWriter {
  void write(Adjunct adjunct) throws IOException;

  default void flush() throws IOException {}
}
