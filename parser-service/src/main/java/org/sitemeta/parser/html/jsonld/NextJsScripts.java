package org.sitemeta.parser.html.jsonld;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the JSON-LD that Next.js hands to its runtime as a string, to become a script element in
 * the browser: in {@code __next_s.push([0, {…}])}, or one string deeper in {@code __next_f.push}.
 */
final class NextJsScripts {
  private static final Pattern CONTENT =
      Pattern.compile("\"(?:children|__html)\"\\s*+:\\s*+(?=\"(?:\\s|\\\\[nrt])*+[{\\[])");
  private static final Pattern STREAMED = Pattern.compile("__next_f\\.push\\(\\[1,\\s*+(?=\")");

  private NextJsScripts() {}

  /** The text of each block in the script. */
  static List<String> blocks(String script) {
    Matcher streamed = STREAMED.matcher(script);
    String elements = streamed.find() ? stringAt(script, streamed.end()) : script;
    List<String> blocks = new ArrayList<>();
    if (elements != null) {
      Matcher content = CONTENT.matcher(elements);
      while (content.find()) {
        String block = stringAt(elements, content.end());
        // Other scripts travel the same way.
        if (block != null && (block.contains("\"@context\"") || block.contains("\"@type\""))) {
          blocks.add(block);
        }
      }
    }
    return blocks;
  }

  /** The value of the JSON string that starts at the offset; null if it is cut off or broken. */
  private static @Nullable String stringAt(String text, int start) {
    int end = start + 1;
    while (end < text.length() && text.charAt(end) != '"') {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    if (end >= text.length()) {
      return null;
    }
    try (JsonParser parser = BlockParser.JSON.createParser(text.substring(start, end + 1))) {
      return parser.nextTextValue();
    } catch (IOException broken) {
      return null;
    }
  }
}
