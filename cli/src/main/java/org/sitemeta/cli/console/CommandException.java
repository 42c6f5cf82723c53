package org.sitemeta.cli.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A command cannot do its work. The user gets the message and exit code 1, with no stack trace. */
public class CommandException extends RuntimeException {
  public CommandException(String message) {
    super(message);
  }

  public CommandException(String message, Throwable cause) {
    super(message, cause);
  }

  public static CommandException cannotRead(String file, IOException fault) {
    return new CommandException("cannot read " + file + ": " + reason(fault), fault);
  }

  private static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        fault instanceof FileSystemException named ? named.getReason() : fault.getMessage());
  }
}
