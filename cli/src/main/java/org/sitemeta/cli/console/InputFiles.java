package org.sitemeta.cli.console;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Opens a file that the user has named. It may be a pipe, as the shell's {@code <(…)} is. */
public final class InputFiles {
  private InputFiles() {}

  public static InputStream open(Path file) throws IOException {
    // On a pipe, a channel's available() and an unwrapped FileInputStream's readAllBytes() seek.
    return Files.readAttributes(file, BasicFileAttributes.class).isOther()
        ? new BufferedInputStream(new FileInputStream(file.toFile()))
        : Files.newInputStream(file);
  }
}
