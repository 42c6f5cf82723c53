package org.sitemeta.parser.input.tags;

/**
 * Finds the end of the stretches of a page in which nothing is a tag: comments, declarations, and
 * the content of elements such as {@code script}. An element's name is given by where it stands in
 * the page.
 */
final class RawText {
  private final String page;
  private final int limit;
  private int nextCommentEnd;

  /** The page has one character for each byte, and is read up to the limit. */
  RawText(String page, int limit) {
    this.page = page;
    this.limit = limit;
  }

  /** Passes over a comment, a declaration or a lone bracket, and returns the index after it. */
  int afterNonTag(int open, boolean inSvg) {
    if (page.startsWith("<!--", open)) {
      int end = find('>', open);
      while (end < limit
          && !page.startsWith("--", end - 2)
          && !(end >= open + 7 && page.startsWith("--!", end - 3))) {
        end = find('>', end + 1);
      }
      return end + 1;
    }
    if (inSvg && page.startsWith("<![CDATA[", open)) {
      return bracketAfter("]]", open) + 1;
    }
    int next = at(open + 1);
    return next == '!' || next == '?' || next == '/' ? find('>', open) + 1 : open + 1;
  }

  /** Tells whether the next tag of this name is an end tag. */
  boolean endTagComesNext(int from, int nameStart, int nameLength) {
    for (int open = find('<', from); open < limit; open = find('<', open + 1)) {
      boolean closing = at(open + 1) == '/';
      if (isNameAt(open + (closing ? 2 : 1), nameStart, nameLength)) {
        return closing;
      }
    }
    return false;
  }

  /**
   * Returns where the element's end tag starts, or the limit. Within a comment in a script, a
   * script that {@code document.write} makes takes the next end tag for itself.
   */
  int endTag(int from, int nameStart, int nameLength, boolean isScript) {
    int commentEnd = 0;
    boolean inner = false;
    for (int open = find('<', from); open < limit; open = find('<', open + 1)) {
      inner &= open < commentEnd;
      if (at(open + 1) == '/' && isNameAt(open + 2, nameStart, nameLength)) {
        if (!inner) {
          return open;
        }
        inner = false;
      } else if (open < commentEnd) {
        inner |= isNameAt(open + 1, nameStart, nameLength);
      } else if (isScript && page.startsWith("<!--", open)) {
        // Remembered, or many scripts that open a comment would each search the whole page.
        nextCommentEnd = nextCommentEnd > open ? nextCommentEnd : bracketAfter("--", open);
        commentEnd = nextCommentEnd;
      }
    }
    return limit;
  }

  private int bracketAfter(String mark, int from) {
    int end = find('>', from);
    while (end < limit && !page.startsWith(mark, end - mark.length())) {
      end = find('>', end + 1);
    }
    return end;
  }

  private boolean isNameAt(int index, int nameStart, int length) {
    int after = at(index + length);
    return (after <= ' ' || after == '/' || after == '>')
        && page.regionMatches(true, index, page, nameStart, length);
  }

  private int find(char c, int from) {
    int found = page.indexOf(c, from);
    return found < 0 ? limit : Math.min(found, limit);
  }

  private int at(int index) {
    return index < limit ? page.charAt(index) : '>';
  }
}
