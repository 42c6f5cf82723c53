package org.sitemeta.cli.archives;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One WARC file, which may not exist. Standard input has neither a file nor a URL.
 *
 * @param name for messages; it has no query, which may hold a signature
 */
public record Archive(String name, @Nullable Path file, @Nullable URI url, Opener opener) {
  /** Opens the bytes of an archive. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  /** Returns its bytes as they are stored. A download resumes and backs off by itself. */
  public InputStream open() throws IOException {
    return opener.open();
  }
}
