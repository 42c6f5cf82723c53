package org.sitemeta.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.index.api.files.FileFormat;

/** A file or standard output. A file takes its place only when {@link #keep} is called. */
public final class Output implements AutoCloseable {
  private final @Nullable WholeFile file;
  private final FileFormat format;
  private final OutputStream out;

  private Output(@Nullable WholeFile file, FileFormat format, OutputStream out) {
    this.file = file;
    this.format = format;
    this.out = out;
  }

  public static Output to(WholeFile file, FileFormat format) {
    return new Output(file, format, new BufferedOutputStream(file.out(), 1 << 16));
  }

  static Output to(Terminal terminal, FileFormat format) {
    if (format.isBinary() && terminal.outIsScreen()) {
      throw new SettingException(format.label() + " is binary: name a file with --output");
    }
    return new Output(
        null, format, terminal.outIsScreen() ? new ScreenLines(terminal) : terminal.out());
  }

  public FileFormat format() {
    return format;
  }

  /** Returns the file, or null for standard output. */
  public @Nullable Path path() {
    return file == null ? null : file.named();
  }

  public OutputStream out() {
    return out;
  }

  /** Returns the exception that tells the user of a failed write. */
  public RuntimeException cannotWrite(IOException fault) {
    return file == null ? Terminal.cannotWrite(fault) : WholeFile.cannotWrite(file.named(), fault);
  }

  public void keep() {
    try {
      out.flush();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    if (file != null) {
      file.keep();
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  /** Hands whole lines to the terminal, which makes their control characters harmless. */
  private static final class ScreenLines extends OutputStream {
    private final Terminal terminal;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    ScreenLines(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public void write(int b) {
      if (b != '\n') {
        line.write(b);
        return;
      }
      String text = line.toString(UTF_8);
      terminal.result(text.endsWith("\r") ? text.substring(0, text.length() - 1) : text);
      line.reset();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      for (int i = offset; i < offset + length; i++) {
        write(bytes[i]);
      }
    }
  }
}
