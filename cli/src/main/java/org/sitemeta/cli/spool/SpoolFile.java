package org.sitemeta.cli.spool;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.common.content.BodyCompression;

/** A temporary file of compressed byte arrays, which are read back in any order. */
public final class SpoolFile implements AutoCloseable {
  /** Where one array lies. */
  public record Entry(long position, int length) {}

  private final FileChannel file;
  private long size;

  public SpoolFile() {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("sitemeta-", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failed(e);
    }
  }

  public Entry append(byte[] bytes) {
    ByteBuffer packed = BodyCompression.pack(bytes, bytes.length);
    Entry entry = new Entry(size, packed.remaining());
    try {
      while (packed.hasRemaining()) {
        size += file.write(packed, size);
      }
    } catch (IOException e) {
      throw failed(e);
    }
    return entry;
  }

  public byte[] read(Entry entry) {
    ByteBuffer packed = ByteBuffer.allocate(entry.length());
    try {
      while (packed.hasRemaining()) {
        if (file.read(packed, entry.position() + packed.position()) < 0) {
          throw new EOFException("it is cut off");
        }
      }
    } catch (IOException e) {
      throw failed(e);
    }
    return BodyCompression.unpack(packed.flip(), Integer.MAX_VALUE);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private static CommandException failed(IOException fault) {
    return new CommandException(
        "cannot use a temporary file in %s: %s"
            .formatted(System.getProperty("java.io.tmpdir"), fault.getMessage()),
        fault);
  }
}
