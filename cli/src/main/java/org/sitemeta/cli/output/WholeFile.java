package org.sitemeta.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sitemeta.cli.console.CommandException;

/** A file that is written beside its place and moved there when it is whole. */
public final class WholeFile implements AutoCloseable {
  private static final Pattern UNFINISHED = Pattern.compile("\\.(.*)-[0-9a-f-]{36}\\.part");

  private final Path named;
  private final Path target;
  private final Path written;
  private final OutputStream out;

  public WholeFile(Path named) {
    this(named, "sitemeta");
  }

  /** The label is in the unfinished file's name, so that a later run can clean up after a kill. */
  public WholeFile(Path named, String label) {
    this.named = named;
    try {
      target = Files.isRegularFile(named) ? named.toRealPath() : named;
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        // A device or a pipe must not be replaced.
        written = target;
        out = Files.newOutputStream(target);
      } else {
        written = target.resolveSibling("." + label + "-" + UUID.randomUUID() + ".part");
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

  /** Returns the label of an unfinished file, or the empty string for any other. */
  public static String labelOf(Path file) {
    Matcher name = UNFINISHED.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? name.group(1) : "";
  }

  Path named() {
    return named;
  }

  public OutputStream out() {
    return out;
  }

  public void keep() {
    try {
      out.close();
      if (!written.equals(target)) {
        // Else a power cut could leave the name on an empty file.
        try (FileChannel file = FileChannel.open(written)) {
          file.force(true);
        }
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

  public static CommandException cannotWrite(Path file, IOException fault) {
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
