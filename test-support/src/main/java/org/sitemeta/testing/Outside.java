package org.sitemeta.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/**
 * What a test needs from outside the project. Without it the test is skipped, with the reason; or
 * it fails, when the property {@code sitemeta.require} is true.
 */
public final class Outside {
  private Outside() {}

  /** Returns a file or folder, such as {@code samples/feeds}, under {@code sitemeta.shared}. */
  public static Path shared(String relative) {
    String folder = System.getProperty("sitemeta.shared", "");
    if (folder.isBlank()) {
      throw missing(relative + " is needed: name the folder that has it with -Dsitemeta.shared");
    }
    Path path = root().resolve(folder).resolve(relative).normalize();
    if (!Files.exists(path)) {
      throw missing(path + " does not exist");
    }
    return path;
  }

  /** Returns the first program of that name on the PATH. */
  public static Path program(String name) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst()
        .orElseThrow(() -> missing(name + " is not on the PATH"));
  }

  /** Returns the built checkout of the last release, which {@code .ci/release} makes. */
  public static Path release() {
    String commit;
    try {
      commit = Files.readString(root().resolve(".ci/released-commit")).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    Path folder =
        Path.of(cache.isEmpty() ? home + "/.cache" : cache, "sitemeta", "release-" + commit);
    if (!Files.isDirectory(folder)) {
      throw missing("the last release is needed: build it with .ci/release");
    }
    return folder;
  }

  /** Returns the project's folder. */
  public static Path root() {
    return Path.of(System.getProperty("sitemeta.root", "..")).toAbsolutePath().normalize();
  }

  /** Returns the exception to throw for something else that is missing. */
  public static RuntimeException missing(String reason) {
    if (Boolean.getBoolean("sitemeta.require")) {
      return new IllegalStateException(reason + ", and sitemeta.require is set");
    }
    System.err.println("Skipping a test: " + reason);
    return new TestAbortedException(reason);
  }
}
