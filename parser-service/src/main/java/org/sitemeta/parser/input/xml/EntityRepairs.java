package org.sitemeta.parser.input.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;
import org.sitemeta.parser.record.Limits;
import org.sitemeta.parser.record.StopParsing;
import org.sitemeta.parser.text.Bytes;

/** Mends what follows an ampersand, and expands the entities that the DOCTYPE declares. */
final class EntityRepairs {
  private static final Set<String> PREDEFINED = Set.of("amp", "lt", "gt", "quot", "apos");
  private static final Pattern DECLARATION =
      Pattern.compile("<!ENTITY\\s++([\\w.:-]++)\\s++(?:\"([^\"]*+)\"|'([^']*+)'|SYSTEM|PUBLIC)");
  private static final Pattern NUMERIC = Pattern.compile("#(\\d{1,9})|#([xX])(\\p{XDigit}{1,7})");
  private static final int MAX_NAME_LENGTH = 64;
  private static final int MAX_DEPTH = 16;

  private final RepairOutput out;
  private final Map<String, byte[]> declared = new HashMap<>();
  private final Set<String> external = new HashSet<>();
  private long budget;
  private int depth;
  private int highSurrogate;

  EntityRepairs(RepairOutput out, Limits limits, int documentLength) {
    this.out = out;
    budget = Math.min((1 << 20) + 4L * documentLength, limits.documentBytes() / 2);
  }

  void declare(String doctype) {
    Matcher entity = DECLARATION.matcher(doctype);
    while (entity.find()) {
      String value = entity.group(2) != null ? entity.group(2) : entity.group(3);
      if (value == null) {
        external.add(entity.group(1));
      } else {
        // A line end would move every later line.
        declared.putIfAbsent(entity.group(1), value.replaceAll("\\R", " ").getBytes(UTF_8));
      }
    }
  }

  /** Writes the reference at the index in a well-formed way, and returns the index after it. */
  int copy(byte[] in, int at, boolean inValue) {
    int end = at + 1;
    while (end - at <= MAX_NAME_LENGTH && isNamePart(Bytes.at(in, end))) {
      end++;
    }
    if (Bytes.at(in, end) == ';'
        && write(new String(in, at + 1, end - at - 1, ISO_8859_1), inValue)) {
      return end + 1;
    }
    out.warn("bare-ampersand", "Write \"&\" as \"&amp;\".");
    out.write("&amp;");
    return at + 1;
  }

  private static boolean isNamePart(int b) {
    return b > 0 && b < 128 && (Character.isLetterOrDigit(b) || "#._:-".indexOf(b) >= 0);
  }

  private boolean write(String name, boolean inValue) {
    byte[] value = declared.get(name);
    if (PREDEFINED.contains(name)) {
      out.write('&' + name + ';');
    } else if (name.startsWith("#")) {
      return numeric(name);
    } else if (value != null) {
      expand(value, inValue);
    } else if (external.contains(name)) {
      out.warn("external-entity", "External entities are never loaded: put the text in the file.");
    } else if (Entities.isNamedEntity(name)) {
      out.warn("html-entity", "XML does not know &" + name + "; so write the character itself.");
      Entities.getByName(name).codePoints().forEach(this::character);
    } else {
      return false;
    }
    return true;
  }

  private boolean numeric(String name) {
    Matcher parts = NUMERIC.matcher(name);
    if (!parts.matches()) {
      return false;
    }
    int code =
        parts.group(1) != null
            ? Integer.parseInt(parts.group(1))
            : Integer.parseInt(parts.group(3), 16);
    if (code >= 0xd800 && code < 0xdc00) {
      out.warn("split-character", "Write a character as one reference, not as two surrogates.");
    } else if (code >= 0xdc00 && code <= 0xdfff && highSurrogate != 0) {
      character(Character.toCodePoint((char) highSurrogate, (char) code));
    } else if (isAllowed(code)) {
      character(code);
    } else {
      out.warnOfControl();
    }
    highSurrogate = code >= 0xd800 && code < 0xdc00 ? code : 0;
    return true;
  }

  private static boolean isAllowed(int code) {
    return code == '\t'
        || code == '\n'
        || code == '\r'
        || (code >= ' ' && code < 0xd800)
        || (code >= 0xe000 && code <= 0x10ffff && code != 0xfffe && code != 0xffff);
  }

  private void character(int code) {
    out.write("&#" + code + ';');
  }

  private void expand(byte[] value, boolean inValue) {
    budget -= value.length + 1L;
    if (budget < 0 || ++depth > MAX_DEPTH) {
      throw StopParsing.invalid(
          "entity-expansion", out.line(), "The entities expand too far: write the text in place.");
    }
    int i = 0;
    while (i < value.length) {
      if (value[i] == '&') {
        i = copy(value, i, inValue);
      } else if (inValue) {
        out.writeInValue(value[i++]);
      } else {
        out.write(value[i++]);
      }
    }
    depth--;
  }
}
