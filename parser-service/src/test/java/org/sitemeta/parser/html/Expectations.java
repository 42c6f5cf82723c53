package org.sitemeta.parser.html;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jsoup.parser.Parser;
import org.sitemeta.common.identity.Urls;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/**
 * Looks for extruct's nested items in flat statements. Values may differ only as the docs say: in
 * white space, in HTML entities, in being resolved, and in the spelling of schema.org.
 */
record Expectations(List<Adjunct> adjuncts, String url) {

  /** Whether some adjunct's own entity has all that the item has, at every depth. */
  boolean hasItem(String format, JsonNode item) {
    if (item.has("@graph")) {
      return item.get("@graph").valueStream().allMatch(member -> hasItem(format, member));
    }
    List<Statement> page = statements(format);
    return adjuncts.stream()
        .filter(adjunct -> adjunct.getFormat().equals(format))
        .map(Adjunct::getStatements)
        .anyMatch(own -> new Graph(own, page).describes(own.get(0).getSubject(), item, this));
  }

  boolean hasValue(String format, String predicateEnd, String value) {
    return statements(format).stream()
        .anyMatch(
            s ->
                s.getPredicate().endsWith(predicateEnd)
                    && (value.startsWith("_:") ? s.getObject().startsWith("_:") : same(value, s)));
  }

  private List<Statement> statements(String format) {
    return adjuncts.stream()
        .filter(adjunct -> adjunct.getFormat().equals(format))
        .flatMap(adjunct -> adjunct.getStatements().stream())
        .toList();
  }

  private boolean same(String expected, Statement statement) {
    String object = plain(statement.getObject());
    return object.equals(plain(expected))
        || object.equals(plain(Parser.unescapeEntities(expected, true)))
        || (statement.getResource()
            && (object.equals(plain(Urls.resolve(url, expected)))
                || object.equals("http://schema.org/" + expected)));
  }

  private static String plain(String text) {
    return text.replaceAll("[\\s\\u00a0]+", " ")
        .strip()
        .replace("https://schema.org", "http://schema.org");
  }

  /** Blank nodes hold within one adjunct; an IRI may be described by any adjunct of the page. */
  private record Graph(List<Statement> own, List<Statement> page) {

    boolean describes(String subject, JsonNode item, Expectations rules) {
      for (Map.Entry<String, JsonNode> member : item.properties()) {
        JsonNode value = member.getValue();
        boolean holds =
            switch (member.getKey()) {
              case "@context" -> true;
              // The text of a microdata item that has no properties, which extruct adds.
              case "value" -> item.has("type") || has(subject, "value", value, rules);
              case "@id", "id" -> subject.equals(Urls.resolve(rules.url(), value.asText()));
              case "properties" -> describes(subject, value, rules);
              default -> has(subject, member.getKey().replace("@type", "type"), value, rules);
            };
        if (!holds) {
          return false;
        }
      }
      return true;
    }

    private boolean has(String subject, String name, JsonNode value, Expectations rules) {
      if (value.isArray() || value.isNull()) {
        return value.valueStream().allMatch(item -> has(subject, name, item, rules));
      }
      if (value.has("valueName")) {
        String shortForm = "required name=" + value.get("valueName").asText();
        return own.stream().anyMatch(s -> s.getObject().equals(shortForm));
      }
      return (subject.startsWith("_:") ? own : page)
          .stream()
              .filter(s -> s.getSubject().equals(subject))
              .filter(
                  s ->
                      s.getPredicate().endsWith("/" + name)
                          || s.getPredicate().endsWith("#" + name))
              .anyMatch(
                  s ->
                      value.isObject()
                          ? describes(s.getObject(), value, rules)
                          : rules.same(value.asText(), s));
    }
  }
}
