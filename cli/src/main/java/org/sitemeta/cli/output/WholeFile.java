package org.sitemeta.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.sitemeta.cli.console.CommandException;

/** A file that is written beside its place and moved there when it is whole. */
public final class WholeFile implements AutoCloseable {
  private final Path target;
  private final Path written;
  private final OutputStream out;

  public WholeFile(Path named) {
    try {
      target = Files.isRegularFile(named) ? named.toRealPath() : named;
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        // A device or a pipe must not be replaced.
        written = target;
        out = Files.newOutputStream(target);
      } else {
        written = target.resolveSibling(".sitemeta-" + UUID.randomUUID() + ".part");
        out = Files.newOutputStream(written, StandardOpenOption.CREATE_NEW);
        written.toFile().deleteOnExit();
        var old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(written, old.readAttributes().permissions());
        }
      }
    } catch (IOException e) {
      throw cannotWrite(named, e);
    }
  }

  public OutputStream out() {
    return out;
  }

  public void keep() {
    try {
      out.close();
      if (!written.equals(target)) {
        Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw cannotWrite(target, e);
    }
  }

  @Override
  public void close() {
    try {
      out.close();
      if (!written.equals(target)) {
        Files.deleteIfExists(written);
      }
    } catch (IOException e) {
      throw cannotWrite(target, e);
    }
  }

  static CommandException cannotWrite(Path file, IOException fault) {
    String reason =
        fault instanceof AccessDeniedException ? "permission denied" : fault.getMessage();
    return new CommandException(
        "cannot write "
            + file
            + ": "
            + (fault instanceof NoSuchFileException ? "no such folder" : reason),
        fault);
  }
}
