package org.sitemeta.common.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.sitemeta.common.text.Truncation;

/**
 * Carries a response's {@code X-Robots-Tag} lines from the fetcher to the parser, as headers of the
 * document's Kafka message. A field would change the constructor of a released Avro record.
 */
public final class RobotsTagHeader {
  public static final String NAME = "sitemetaRobotsTag";

  private static final int MAX_LINES = 16;
  private static final int MAX_LENGTH = 500;

  private RobotsTagHeader() {}

  /** Adds each line as a header of its own, since a robot's name holds for one line. */
  public static void write(List<String> lines, Headers headers) {
    lines.stream()
        .limit(MAX_LINES)
        .forEach(line -> headers.add(NAME, Truncation.truncate(line, MAX_LENGTH).getBytes(UTF_8)));
  }

  public static List<String> read(Headers headers) {
    List<String> lines = new ArrayList<>(0);
    for (Header header : headers.headers(NAME)) {
      if (header.value() != null) {
        lines.add(new String(header.value(), UTF_8));
      }
    }
    return lines;
  }
}
