package org.sitemeta.parser.formats.siteidx;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.record.StopParsing;

/** The fields that describe one thing. Empty ones are left out. */
final class IafaTemplate {
  private static final int MAX_FIELDS = 100_000;
  private static final Set<String> IDENTIFYING = Set.of("title", "name", "uri");

  private final String type;
  private final int line;
  private final List<Field> fields = new ArrayList<>();
  private final Map<String, Field> firsts = new HashMap<>();

  IafaTemplate(String type, int line) {
    this.type = type;
    this.line = line;
  }

  static IafaTemplate startingWith(Field field, ParseContext context) {
    if (!field.opensTemplate() || field.value().isEmpty()) {
      context.warn(
          "missing-template-type", field.line(), "Start the record with Template-Type: DOCUMENT.");
    }
    String type = field.opensTemplate() ? field.value().toLowerCase(Locale.ROOT) : "";
    IafaTemplate template = new IafaTemplate(type, field.line());
    template.add(field);
    return template;
  }

  /** A blank line ends a record only before a second title or URI: some files are double-spaced. */
  boolean endsBefore(Field field) {
    Field first = firsts.get(field.base());
    return field.afterBlank()
        && IDENTIFYING.contains(field.base())
        && first != null
        && first.key().equals(field.key());
  }

  void add(Field field) {
    if (field.value().isEmpty() || field.value().equals("-")) {
      return;
    }
    if (fields.size() == MAX_FIELDS) {
      throw StopParsing.invalid(
          "too-large", line, "The record has over " + MAX_FIELDS + " fields.");
    }
    fields.add(field);
    firsts.putIfAbsent(field.base(), field);
  }

  boolean describesSite() {
    return type.equals("siteinfo") || isOrganization();
  }

  boolean isOrganization() {
    return type.equals("organization") || type.equals("organisation");
  }

  int line() {
    return line;
  }

  List<Field> fields() {
    return fields;
  }

  List<Field> all(String base) {
    if (!has(base)) {
      return List.of();
    }
    List<Field> all = new ArrayList<>();
    for (Field field : fields) {
      if (field.base().equals(base)) {
        all.add(field);
      }
    }
    return all;
  }

  boolean has(String base) {
    return firsts.containsKey(base);
  }

  /** Returns the first field with the first of these names that there is. */
  @Nullable Field field(String... bases) {
    for (String base : bases) {
      Field field = firsts.get(base);
      if (field != null) {
        return field;
      }
    }
    return null;
  }

  @Nullable String value(String... bases) {
    Field field = field(bases);
    return field == null ? null : field.value();
  }

  /** Adds a facet for each keyword. A comma in quotes is part of its keyword. */
  void addKeywords(AdjunctDraft draft, ParseContext context) {
    for (Field field : all("keywords")) {
      String text = field.value().replace('“', '"').replace('”', '"');
      boolean balanced = true;
      for (int i = text.indexOf('"'); i >= 0; i = text.indexOf('"', i + 1)) {
        balanced = !balanced;
      }
      if (!balanced) {
        context.warn("unclosed-quote", field.line(), "Close the quote in the keywords.");
      }
      boolean quoted = false;
      int start = 0;

      for (int i = 0; i <= text.length(); i++) {
        if (i == text.length() || (text.charAt(i) == ',' && !quoted)) {
          if (draft.isOverfull()) {
            break;
          }
          draft.facet("keyword", text.substring(start, i).replace("\"", "").trim());
          start = i + 1;

        } else if (text.charAt(i) == '"') {
          quoted = balanced && !quoted;
        }
      }
    }
  }
}
