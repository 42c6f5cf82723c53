package org.sitemeta.parser.markup;

/**
 * Finds the line of a piece of a page by searching for it, so that correct pages need not pay for
 * positions in their tree. After a bounded amount of searching it answers 0.
 */
final class Lines {
  private static final int PROBE = 48;

  private final String html;
  private long allowance = 32L << 20;

  Lines(String html) {
    this.html = html;
  }

  int of(String piece) {
    String probe = piece.substring(0, Math.min(piece.length(), PROBE));
    int at = allowance < 0 || probe.isEmpty() ? -1 : html.indexOf(probe);
    while (at >= 0 && !html.startsWith(piece, at)) {
      allowance -= piece.length();
      at = allowance < 0 ? -1 : html.indexOf(probe, at + 1);
    }
    allowance -= at < 0 ? html.length() : at;
    return at < 0 ? 0 : lineAt(at);
  }

  private int lineAt(int offset) {
    int line = 1;
    for (int i = 0; i < offset; i++) {
      char c = html.charAt(i);
      if (c == '\n' || (c == '\r' && html.charAt(i + 1) != '\n')) {
        line++;
      }
    }
    return line;
  }
}
