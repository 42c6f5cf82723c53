package org.sitemeta.cli.console;

import java.io.IOException;

/** Nobody reads standard output any more, so the command ends quietly. */
public final class OutputClosedException extends RuntimeException {
  OutputClosedException(IOException cause) {
    super(cause);
  }
}
