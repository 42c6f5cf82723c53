package org.sitemeta.index.api.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/** Writes an adjunct as one graph of N-Quads. The graphs of several can be joined into one file. */
public final class NQuadsWriter {
  /** The media type. */
  public static final String MEDIA_TYPE = "application/n-quads";

  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private NQuadsWriter() {}

  /** Returns a line for each statement, in UTF-8. */
  public static byte[] write(Adjunct adjunct) {
    AdjunctGraph graph = AdjunctGraph.of(adjunct);
    var lines = new StringBuilder();
    for (Statement statement : graph.statements()) {
      node(statement.getSubject(), lines);
      node(statement.getPredicate(), lines);
      if (statement.getResource()) {
        node(statement.getObject(), lines);
      } else {
        literal(statement, lines);
      }
      node(graph.name(), lines);
      lines.append(".\n");
    }
    return lines.toString().getBytes(UTF_8);
  }

  private static void node(String node, StringBuilder out) {
    out.append(AdjunctGraph.isBlank(node) ? node : '<' + node + '>').append(' ');
  }

  private static void literal(Statement statement, StringBuilder out) {
    out.append('"');
    String text = statement.getObject();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> out.append('\\').append(c);
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> {
          // Line-based tools also end a line at Unicode's line and paragraph separators.
          if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
            out.append("\\u").append(HEX.toHexDigits(c));
          } else {
            out.append(c);
          }
        }
      }
    }
    out.append('"');
    if (statement.getLanguage() != null) {
      out.append('@').append(statement.getLanguage());
    } else if (statement.getDatatype() != null) {
      out.append("^^<").append(statement.getDatatype()).append('>');
    }
    out.append(' ');
  }
}
