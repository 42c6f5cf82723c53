package org.sitemeta.index.submissions;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;
import org.sitemeta.schemas.Submission;

/**
 * Reads a list of targets as people save it: text, CSV or JSON, told apart by content. Memory is
 * bounded by one row, whatever the list's length.
 */
public final class TargetList {
  private static final Pattern JSON_ARRAY =
      Pattern.compile("\\[\\s*(?:[\"{\\]\\[]|$|[\\w.-]+\\s*,)");
  private static final Pattern LEADING_COMMENTS = Pattern.compile("^(?:(?:#|//).*\\s*)++");

  private TargetList() {}

  /**
   * Hands each entry to the sink, in the list's order. The stream is left open.
   *
   * @param options what an entry has where the list says nothing; see {@link
   *     SubmissionMessage#defaults}
   */
  public static void read(InputStream in, Submission options, Consumer<? super Entry> sink)
      throws IOException {
    LineReader lines = new LineReader(in);
    String start = LEADING_COMMENTS.matcher(lines.start()).replaceFirst("");
    String binary = lines.binaryKind();
    if (binary != null) {
      sink.accept(new Refused(1, "", "this is " + binary + ": send text, CSV or JSON"));
    } else if (JSON_ARRAY.matcher(start).lookingAt() || opensLongObject(start)) {
      new JsonListReader(options, sink).readDocument(lines.rest());
    } else if (start.startsWith("{")) {
      new JsonListReader(options, sink).readLines(lines);
    } else {
      new TextListReader(lines, options, sink).read();
    }
  }

  /** Tells an object that is spread over lines from the first of many JSON lines. */
  private static boolean opensLongObject(String start) {
    String first = start.lines().findFirst().orElse("").strip();
    return first.equals("{") || (first.startsWith("{") && first.endsWith(","));
  }
}
