package org.sitemeta.cli.enrich;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.common.settings.SettingException;
import org.sitemeta.index.api.tables.Table;
import org.sitemeta.index.api.tables.TableLayout;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The table to enrich, and the options that say how to read it. */
final class TableOptions {
  @Parameters(paramLabel = "TABLE", description = "A CSV or xlsx file; - is standard input.")
  private String file = "-";

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The column of domains, URLs or e-mail addresses: its header, or its number.")
  private @Nullable String column;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "A CSV file's encoding, such as windows-1250, where it is not Unicode.")
  private @Nullable String encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHARACTER",
      description = "A CSV file's delimiter, where it is not found out; or tab.")
  private @Nullable String delimiter;

  Table open(Terminal terminal) throws IOException {
    Table.Hints hints = new Table.Hints(sheet, charset(), delimiter());
    if (!file.equals("-") && Files.isRegularFile(Path.of(file))) {
      return Table.open(() -> Files.newInputStream(Path.of(file)), hints);
    }
    // A pipe gives its bytes only once.
    try (InputStream in = file.equals("-") ? terminal.in() : Files.newInputStream(Path.of(file))) {
      byte[] bytes = in.readAllBytes();
      return Table.open(() -> new ByteArrayInputStream(bytes), hints);
    }
  }

  TableLayout layout(Table table) throws IOException {
    return TableLayout.of(table, column);
  }

  CommandException cannotRead(IOException fault) {
    return CommandException.cannotRead(file.equals("-") ? "standard input" : file, fault);
  }

  private @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw new SettingException("--encoding " + encoding + " is unknown");
    }
  }

  private @Nullable Character delimiter() {
    if (delimiter == null) {
      return null;
    }
    if (Set.of("tab", "\\t").contains(delimiter)) {
      return '\t';
    }
    if (!delimiter.matches("[^\"\\r\\n#]") || delimiter.length() != 1) {
      throw new SettingException("--delimiter must be one character, such as ; or the word tab");
    }
    return delimiter.charAt(0);
  }
}
