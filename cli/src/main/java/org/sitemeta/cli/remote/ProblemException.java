package org.sitemeta.cli.remote;

import org.sitemeta.cli.console.CommandException;

/** The server answered, and not with success. */
public final class ProblemException extends CommandException {
  private final int status;

  ProblemException(int status, String message) {
    super(message);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
