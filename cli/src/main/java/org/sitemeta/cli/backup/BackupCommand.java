package org.sitemeta.cli.backup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.sitemeta.cli.console.CommandException;
import org.sitemeta.cli.console.Terminal;
import org.sitemeta.cli.output.WholeFile;
import org.sitemeta.cli.remote.RequestPath;
import org.sitemeta.cli.remote.ServerOptions;
import org.sitemeta.common.settings.SettingException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sitemeta backup}. */
@Command(description = "Write a running system's database to a file, for `up --restore`.")
public final class BackupCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "It is replaced once the backup is whole; - is standard output.")
  private Path file = Path.of("-");

  @Mixin private final ServerOptions server = new ServerOptions();

  public BackupCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    boolean piped = file.toString().equals("-");
    if (piped && terminal.outIsScreen()) {
      throw new SettingException("a backup is binary: name a file");
    }
    try (WholeFile whole = piped ? null : new WholeFile(file);
        InputStream backup = server.connect().download(RequestPath.of("v1", "backup"))) {
      long bytes = backup.transferTo(whole == null ? terminal.out() : whole.out());
      if (whole != null) {
        whole.keep();
        terminal.note("Wrote " + Terminal.count(bytes, "byte") + " to " + file);
      }
    } catch (IOException e) {
      throw new CommandException("the backup was cut off: " + e.getMessage(), e);
    }
  }
}
