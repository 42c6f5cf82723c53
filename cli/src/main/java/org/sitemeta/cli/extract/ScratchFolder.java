package org.sitemeta.cli.extract;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder of files, which is removed at the end, also after Ctrl-C. */
final class ScratchFolder implements AutoCloseable {
  private final Path path;
  private final Thread removal = new Thread(this::remove, "extract-clean-up");

  ScratchFolder(Path parent) throws IOException {
    path = Files.createTempDirectory(parent, "sitemeta-");
    Runtime.getRuntime().addShutdownHook(removal);
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    remove();
    try {
      Runtime.getRuntime().removeShutdownHook(removal);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running.
    }
  }

  private void remove() {
    File[] files = path.toFile().listFiles();
    for (File file : files == null ? new File[0] : files) {
      file.delete();
    }
    path.toFile().delete();
  }
}
