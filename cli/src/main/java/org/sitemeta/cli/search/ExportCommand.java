package org.sitemeta.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.common.settings.SettingException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sitemeta export}. */
@Command(description = "Write all records, or the matching ones, as one file.")
public final class ExportCommand implements Runnable {
  private static final List<String> TYPES = List.of("jsonl", "csv", "nquads", "avro");
  private static final Map<String, String> BY_EXTENSION =
      Map.of("csv", "csv", "nq", "nquads", "nquads", "nquads", "avro", "avro");

  private final Terminal terminal;

  @Option(
      names = "--as",
      paramLabel = "TYPE",
      description = "jsonl, csv, nquads or avro. Default: by the file's extension, else jsonl.")
  private @Nullable String type;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file, which is replaced only by a whole export. Default: standard output.")
  private @Nullable Path file;

  @Mixin private final FilterOptions filters = new FilterOptions();
  @Mixin private final ServerOptions options = new ServerOptions();

  public ExportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    String as = chosenType();
    Path target = file == null || file.toString().equals("-") ? null : file;
    boolean toScreen = target == null && terminal.outIsScreen();
    if (toScreen && as.equals("avro")) {
      throw new SettingException("an Avro file is binary: name a file with --output");
    }
    try (InputStream export = options.connect().open(filters.on("export").with("as", as), "*/*")) {
      if (target != null) {
        try (var whole = new WholeFile(target)) {
          long bytes = copy(export, whole.out());
          whole.keep();
          terminal.note("Wrote " + Terminal.count(bytes, "byte") + " to " + target);
        }
      } else if (toScreen) {
        var lines = new BufferedReader(new InputStreamReader(export, UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          terminal.result(line);
        }
      } else {
        copy(export, terminal.out());
      }
    } catch (IOException e) {
      throw new CommandException("the export was cut off: " + e.getMessage(), e);
    }
  }

  /**
   * No source format is named as a file type is, so {@code --format csv} can only mean the type.
   */
  private String chosenType() {
    var named = new ArrayList<>(filters.formats);
    named.retainAll(TYPES);
    filters.formats.removeAll(named);
    if (type != null) {
      named.add(type.toLowerCase(Locale.ROOT));
    }
    if (named.stream().distinct().count() > 1 || !TYPES.containsAll(named)) {
      throw new SettingException("--as must be one of " + String.join(", ", TYPES));
    }
    if (!named.isEmpty()) {
      return named.get(0);
    }
    String name = file == null ? "" : file.toString().toLowerCase(Locale.ROOT);
    return BY_EXTENSION.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "jsonl");
  }

  /** Throws an IOException only for the reading side. */
  private static long copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
      try {
        out.write(buffer, 0, length);
      } catch (IOException e) {
        throw Terminal.cannotWrite(e);
      }
      total += length;
    }
    return total;
  }
}
