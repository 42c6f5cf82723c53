package org.sitemeta.cli.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.content.PageTerms;
import org.sitemeta.common.identity.BadTargetException;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.common.settings.Settings;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.Outcome;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.Profile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sitemeta parse}. */
@Command(description = "Read and check some files, with no servers. Prints a line of JSON a file.")
public final class ParseCommand implements Callable<Integer> {
  private static final int WARC_START_BYTES = 12;

  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A file; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Where it is served. Default: the domain that it names, else localhost.test.")
  private @Nullable String url;

  @Option(
      names = "--content-type",
      paramLabel = "TYPE",
      description = "The Content-Type that it is served with, for its charset.")
  private @Nullable String contentType;

  @Option(names = "--strict", description = "Exit with 1 on any diagnostic.")
  private boolean strict;

  @Option(names = "--profile", description = "Add the profile that the file gives its site.")
  private boolean profile;

  public ParseCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Makes the command for these files and no option. */
  public ParseCommand(Terminal terminal, List<String> files) {
    this(terminal);
    this.files.addAll(files);
  }

  @Override
  public Integer call() {
    String servedAt = url == null ? null : absolute(url);
    Options configured = Options.from(Settings.withEnvironment(Map.of()));
    Options options = profile ? configured : configured.withoutFormat(PageTerms.FORMAT);
    Parser parser = new Parser(options);
    boolean passed = true;
    for (String file : files) {
      // One byte past the limit lets the parser name it, whatever the size of the file.
      try (InputStream in =
          file.equals("-") ? terminal.in() : Files.newInputStream(Path.of(file))) {
        byte[] bytes = in.readNBytes(Math.toIntExact(options.limits().documentBytes() + 1L));
        if (isWarc(bytes)) {
          fail(file, "warc-file", file + " is a WARC archive: read it with `sitemeta extract`");
          passed = false;
        } else {
          ParseResult result = parser.parse(ParseInput.file(bytes, servedAt, contentType));
          passed &= report(file, result, profile ? FileProfile.of(result, servedAt) : null);
        }
      } catch (IOException e) {
        fail(
            file,
            "unreadable-file",
            String.valueOf(CommandException.cannotRead(file, e).getMessage()));
        passed = false;
      }
    }
    return passed ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private static boolean isWarc(byte[] bytes) {
    boolean gzipped = bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
    InputStream raw = new ByteArrayInputStream(bytes);
    try (InputStream in = gzipped ? new GZIPInputStream(raw) : raw) {
      String start = new String(in.readNBytes(WARC_START_BYTES), ISO_8859_1);
      return start.startsWith("WARC/") && start.matches("(?s)WARC/\\d\\.\\d+\r?\n.*");
    } catch (IOException damagedGzip) {
      // The parser names that fault.
      return false;
    }
  }

  private void fail(String file, String code, String message) {
    Diagnostic fault = new Diagnostic("error", code, message, null);
    print(file, null, "failed", List.of(), List.of(fault), null);
    terminal.note("sitemeta: " + message);
  }

  /** Prints a file's result, and tells whether it passes. */
  private boolean report(String file, ParseResult result, @Nullable Profile found) {
    Outcome outcome = result.outcome();
    print(file, result.format(), outcome.text(), result.adjuncts(), result.diagnostics(), found);
    // A page without markup is absent, and may still show a whole profile.
    boolean plainPage = outcome == Outcome.ABSENT && !result.entries().isEmpty();
    if (outcome != Outcome.PARSED && !plainPage) {
      terminal.note(
          "%s: %s (%s): %s".formatted(file, outcome.text(), result.reason(), result.message()));
    }
    if (result.diagnosticCount() > result.diagnostics().size()) {
      terminal.note(
          "%s: %d of its %d diagnostics are shown"
              .formatted(file, result.diagnostics().size(), result.diagnosticCount()));
    }
    if (result.fault() != null) {
      terminal.trace(result.fault());
    }
    return outcome != Outcome.INVALID
        && (outcome != Outcome.ABSENT || plainPage)
        && !(strict && result.diagnosticCount() > 0);
  }

  private void print(
      String file,
      @Nullable String format,
      String outcome,
      List<Adjunct> records,
      List<Diagnostic> diagnostics,
      @Nullable Profile found) {
    Map<String, @Nullable Object> line = new LinkedHashMap<>();
    line.put("file", file);
    line.put("format", format);
    line.put("outcome", outcome);
    line.put("records", records);
    line.put("diagnostics", diagnostics);
    if (profile) {
      line.put("profile", found);
    }
    terminal.resultAsJson(line);
  }

  private static String absolute(String url) {
    try {
      return Target.parse(url).url().toString();
    } catch (BadTargetException e) {
      throw new SettingException("--url " + url + ": " + e.getMessage());
    }
  }
}
