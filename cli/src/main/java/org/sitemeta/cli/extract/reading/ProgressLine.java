package org.sitemeta.cli.extract.reading;

import java.time.Duration;
import java.util.function.Supplier;
import org.sitemeta.cli.console.Terminal;

/** Shows progress: on a screen as one line that changes, and in a log as a line now and then. */
public final class ProgressLine {
  static final Duration SCREEN_INTERVAL = Duration.ofMillis(250);

  private static final Duration LOG_INTERVAL = Duration.ofSeconds(10);

  private final Terminal terminal;
  private long shownAt = System.nanoTime();

  public ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Shows the line if it is time for one. */
  public void update(Supplier<String> line) {
    boolean screen = terminal.errIsScreen();
    if (System.nanoTime() - shownAt < (screen ? SCREEN_INTERVAL : LOG_INTERVAL).toNanos()) {
      return;
    }
    shownAt = System.nanoTime();
    if (screen) {
      terminal.progress(line.get());
    } else {
      terminal.note(line.get());
    }
  }
}
