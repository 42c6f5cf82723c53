package org.sitemeta.cli.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.index.api.files.FileFormat;
import picocli.CommandLine.Option;

/** The options, to mix in, of the commands that write a file. */
public final class OutputOptions {
  private static final Map<String, String> OTHER_SPELLINGS =
      Map.of("nq", "nquads", "ndjson", "jsonl", "pq", "parquet");

  /** A file of such a name would fail in the program that opens it. */
  private static final Set<String> FOREIGN_ENDINGS =
      Set.of(
          ("xls xlsm xlsb ods numbers tsv tab xml html htm pdf yaml yml jsonld ttl nt trig"
                  + " rdf orc arrow feather sql db sqlite duckdb warc gz zip zst bz2 xz")
              .split(" "));

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      order = 30,
      description = "The file, which is replaced only by a whole one. Default: standard output.")
  private @Nullable String file;

  @Option(
      names = "--as",
      paramLabel = "TYPE",
      order = 31,
      description = "The type of file, such as csv, xlsx, jsonl or parquet. Default: its ending.")
  private @Nullable String type;

  private boolean anyEnding;

  /** Takes a type that the command line names in another way. */
  public void requestType(String label) {
    if (type != null && !type.equalsIgnoreCase(label)) {
      throw new SettingException("--as must be one type, not both " + type + " and " + label);
    }
    type = label;
  }

  /** Has a file whose ending names a type that is not offered written as any unknown one is. */
  public void acceptAnyEnding() {
    anyEnding = true;
  }

  /** Returns the file's ending in lower case; empty if there is none. */
  public String ending() {
    String name = file == null ? "" : String.valueOf(Path.of(file).getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  public boolean namesType() {
    return type != null;
  }

  /** Returns the folder that is named in place of a file: one that exists, or ends in a slash. */
  public @Nullable Path folder() {
    return file != null
            && !file.isEmpty()
            && (file.endsWith("/") || Files.isDirectory(Path.of(file)))
        ? Path.of(file)
        : null;
  }

  /** Returns the format that {@code --as} names, else the fallback. */
  public FileFormat type(Set<FileFormat> offered, FileFormat fallback) {
    if (type == null) {
      return fallback;
    }
    return FileFormat.labelled(type.toLowerCase(Locale.ROOT))
        .filter(offered::contains)
        .orElseThrow(
            () -> new SettingException("--as must be one of " + FileFormat.labels(offered)));
  }

  /**
   * Opens the output in the format that {@code --as} or the file's ending names, else in the
   * fallback. It says so wherever the ending and the format differ.
   */
  public Output open(Set<FileFormat> offered, FileFormat fallback, Terminal terminal) {
    String ending = ending();
    Optional<FileFormat> byEnding =
        FileFormat.labelled(OTHER_SPELLINGS.getOrDefault(ending, ending));
    String choices = FileFormat.labels(offered);
    FileFormat format = byEnding.filter(offered::contains).orElse(fallback);
    boolean unknown = !ending.isEmpty() && byEnding.filter(offered::contains).isEmpty();
    if (type != null) {
      format = type(offered, fallback);
    } else if (unknown
        && !anyEnding
        && (byEnding.isPresent() || FOREIGN_ENDINGS.contains(ending))) {
      throw new SettingException(
          "cannot write a .%s file: end its name in one of %s, or name the type with --as"
              .formatted(ending, choices));
    } else if (unknown) {
      terminal.note("Writing %s as %s; --as names another type.".formatted(file, format.label()));
    }
    return file == null || file.equals("-")
        ? Output.to(terminal, format)
        : Output.to(new WholeFile(Path.of(file)), format);
  }
}
