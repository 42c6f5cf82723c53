package org.sitemeta.parser.siteidx;

import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.regex.Pattern;
import org.sitemeta.parser.format.Opening;

/** Tells a site.idx from other text that has lines with colons, such as CSS or security.txt. */
final class Signs {
  private static final Set<String> TELLING =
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
  private static final Pattern HOST =
      Pattern.compile("[\\p{L}\\d_-]{1,63}(\\.[\\p{L}\\d_-]{1,63}){1,20}\\.?(:\\d{1,5})?");
  private static final int PROBED = 8192;

  private Signs() {}

  static boolean isKnown(String key) {
    return TELLING.contains(key) || COMMON.contains(key) || OF_TEMPLATES.contains(key);
  }

  static boolean isHost(String text) {
    return HOST.matcher(text).matches();
  }

  /** One telling field is enough where it comes first. After other text, it takes two. */
  static boolean showIn(Opening opening) {
    Set<String> known = new HashSet<>();
    boolean first = true;
    boolean telling = false;
    for (Iterator<String> lines = opening.head(PROBED).lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String key = Field.keyOf(line);
      if (key != null && isKnown(key)) {
        known.add(key);
        String value = line.substring(line.indexOf(':') + 1).strip();
        boolean tells = TELLING.contains(key) || (key.equals("name") && isHost(value));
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
        && !opening.isHtml();
  }
}
