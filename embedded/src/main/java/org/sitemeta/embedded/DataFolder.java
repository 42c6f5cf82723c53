package org.sitemeta.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A data folder that one process holds. The system frees the lock however that process ends. */
public final class DataFolder implements AutoCloseable {
  // Closing any channel to a file drops the process's lock on it, so none may be opened twice.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  private DataFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Creates the folder if need be, and takes it. */
  public static DataFolder lock(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      return take(folder.toRealPath());
    } catch (FileAlreadyExistsException e) {
      throw new StartException("the data folder " + folder + " is a file, not a folder", e);
    } catch (AccessDeniedException e) {
      throw new StartException("no permission to write the data folder " + folder, e);
    } catch (IOException e) {
      throw new StartException("cannot use the data folder " + folder + ": " + e.getMessage(), e);
    }
  }

  private static DataFolder take(Path path) throws IOException {
    if (!HELD.add(path)) {
      throw locked(path);
    }
    FileChannel channel = null;
    boolean taken = false;
    try {
      channel =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        throw locked(path);
      }
      taken = true;
      return new DataFolder(path, channel);
    } finally {
      if (!taken) {
        if (channel != null) {
          channel.close();
        }
        HELD.remove(path);
      }
    }
  }

  private static StartException locked(Path path) {
    return new StartException(
        "the data folder " + path + " is locked: it is in use by another sitemeta process");
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    lock.close();
    HELD.remove(path);
  }
}
