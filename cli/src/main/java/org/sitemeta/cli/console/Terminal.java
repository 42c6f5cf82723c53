package org.sitemeta.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Locale;
import org.sitemeta.common.content.PlainJson;

/**
 * A command's three streams, always in UTF-8. Results go to standard output, and all else to
 * standard error. Lines pass through {@link ControlCharacters}, so they may hold harvested text.
 */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter err;
  private final boolean outIsScreen;
  private final boolean errIsScreen;
  private boolean isOfProcess;
  private boolean showsProgress;

  /** Makes one whose streams are no screen. */
  public Terminal(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, "");
  }

  Terminal(InputStream in, OutputStream out, OutputStream err, String screens) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintWriter(err, true, UTF_8);
    outIsScreen = screens.contains("1");
    errIsScreen = screens.contains("2");
  }

  /** Java cannot tell which descriptors are a screen, so the start script lists them. */
  public static Terminal ofProcess() {
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            System.err,
            System.getProperty("sitemeta.screens", ""));
    terminal.isOfProcess = true;
    return terminal;
  }

  /** Tells whether the command has the process to itself, which so ends with it. */
  public boolean isOfProcess() {
    return isOfProcess;
  }

  public InputStream in() {
    return in;
  }

  /** Returns standard output for bytes that must pass unchanged, such as an export. */
  public OutputStream out() {
    return out;
  }

  public boolean outIsScreen() {
    return outIsScreen;
  }

  public boolean errIsScreen() {
    return errIsScreen;
  }

  /** Returns standard output for the program's own text. */
  public PrintWriter outWriter() {
    return new PrintWriter(out, true, UTF_8);
  }

  /** Returns standard error for the program's own text. */
  public PrintWriter errWriter() {
    return err;
  }

  /** Writes one line of JSON or text to standard output, which is buffered unless a screen. */
  public void result(String line) {
    try {
      if (outIsScreen) {
        endProgress();
      }
      out.write(ControlCharacters.inert(line).getBytes(UTF_8));
      out.write('\n');
      if (outIsScreen) {
        out.flush();
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** As {@link #result}, for a value whose JSON may be too large to hold as one string. */
  public void resultAsJson(Object value) {
    Writer pieces =
        new Writer() {
          private final Writer utf8 = new OutputStreamWriter(out, UTF_8);

          @Override
          public void write(char[] chars, int from, int count) throws IOException {
            utf8.write(ControlCharacters.inert(new String(chars, from, count)));
          }

          @Override
          public void flush() throws IOException {
            utf8.flush();
          }

          @Override
          public void close() throws IOException {
            flush();
          }
        };
    if (outIsScreen) {
      endProgress();
    }
    try (JsonGenerator json = new JsonFactory().createGenerator(pieces)) {
      PlainJson.write(value, json);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    result("");
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** Writes one line to standard error. */
  public synchronized void note(String line) {
    endProgress();
    err.println(ControlCharacters.inert(line));
  }

  /** Reports a fault that nobody foresaw. */
  public void trace(Throwable fault) {
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    trace.toString().replace("\t", "    ").lines().forEach(this::note);
  }

  /** Shows a line that the next one replaces, if standard error is a screen. */
  public synchronized void progress(String line) {
    if (errIsScreen) {
      err.print(ERASE_LINE + ControlCharacters.inert(line));
      err.flush();
      showsProgress = true;
    }
  }

  public synchronized void endProgress() {
    if (showsProgress) {
      err.print(ERASE_LINE);
      err.flush();
      showsProgress = false;
    }
  }

  /** Returns the exception for a failed write to standard output: a full disk is no closed pipe. */
  public static RuntimeException cannotWrite(IOException fault) {
    return String.valueOf(fault.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
        ? new OutputClosedException(fault)
        : new CommandException("cannot write the output: " + fault.getMessage(), fault);
  }

  /** Returns a count with its noun, such as {@code 1,500 records}. */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
