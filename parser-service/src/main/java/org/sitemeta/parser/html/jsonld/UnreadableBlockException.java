package org.sitemeta.parser.html.jsonld;

/** A JSON-LD block that no certain repair makes readable. */
final class UnreadableBlockException extends Exception {
  final String code;

  /** The line of the fault, counted from 0 at the block's start. */
  final int line;

  UnreadableBlockException(String code, String message, int line) {
    super(message, null, false, false);
    this.code = code;
    this.line = line;
  }
}
