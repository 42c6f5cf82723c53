package org.sitemeta.parser.formats.siteidx;

import java.util.HashSet;
import java.util.Set;
import org.sitemeta.parser.record.DocumentStart;

/** Tells a site.idx from other text that has lines with colons, such as CSS or security.txt. */
final class SiteIdxDetector {
  private static final Set<String> DISTINCTIVE =
      Set.of(
          "organization",
          "organization-type",
          "postal-address",
          "electronic-address",
          "latitude-longitude",
          "written-by",
          "access-times",
          "wwwwr",
          "index",
          "template-type");
  private static final Set<String> COMMON =
      Set.of(
          "name",
          "contact",
          "telephone",
          "location",
          "timezone",
          "policy",
          "description",
          "keywords");
  private static final Set<String> OF_TEMPLATES = Set.of("template", "title", "uri", "url");
  private static final Set<String> KNOWN = new HashSet<>();
  private static final int PROBE_BYTES = 8192;

  static {
    KNOWN.addAll(DISTINCTIVE);
    KNOWN.addAll(COMMON);
    KNOWN.addAll(OF_TEMPLATES);
  }

  private SiteIdxDetector() {}

  static boolean isKnown(String key) {
    return KNOWN.contains(key);
  }

  /** Tells a name of 2 to 21 labels in any script, which may have a final dot and a port. */
  static boolean isHost(String text) {
    int colon = text.indexOf(':');
    int end = colon < 0 ? text.length() : colon;
    int labels = 0;
    int length = 0;
    int i = 0;
    while (i < end) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c == '.' && length > 0) {
        length = 0;
      } else if (((c >= '0' && c <= '9') || c == '-' || c == '_' || Character.isLetter(c))
          && length < 63) {
        labels += length++ == 0 ? 1 : 0;
      } else {
        return false;
      }
    }
    return labels >= 2
        && labels <= 21
        && (colon < 0 || text.substring(colon + 1).matches("\\d{1,5}"));
  }

  /** One telling field is enough where it comes first. After other text, it takes two. */
  static boolean matches(DocumentStart documentStart) {
    Set<String> known = new HashSet<>();
    boolean first = true;
    boolean telling = false;
    String head = documentStart.head(PROBE_BYTES);
    int start = 0;
    while (start < head.length()) {
      int end = lineEnd(head, start);
      String line = head.substring(start, end).strip();
      start = end + 1;
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String key = Field.keyOf(line);
      if (key != null && isKnown(key)) {
        known.add(key);
        String value = line.substring(line.indexOf(':') + 1).strip();
        boolean tells = DISTINCTIVE.contains(key) || (key.equals("name") && isHost(value));
        if (tells && first) {
          return true;
        }
        telling |= tells;
      }
      first = false;
    }
    boolean described = known.contains("description") || known.contains("keywords");
    boolean template = known.contains("template") && known.size() > 1;
    return ((telling && known.size() > 1) || template || (known.contains("name") && described))
        && !documentStart.isHtml();
  }

  private static int lineEnd(String text, int from) {
    int i = from;
    while (i < text.length() && text.charAt(i) != '\n' && text.charAt(i) != '\r') {
      i++;
    }
    return i;
  }
}
