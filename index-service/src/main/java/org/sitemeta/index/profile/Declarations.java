package org.sitemeta.index.profile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Statement;

/** Reads what an adjunct declares outside its summary fields. */
final class Declarations {
  /** Statements keep the placeholders that the summary leaves out. */
  private static final Pattern NO_VALUE =
      Pattern.compile("(?is)\\W*|null|undefined|n/?a|none|false|true|[0x]+|update me|.*[{}].*");

  private Declarations() {}

  /** The properties that lead to a nested adjunct, in lower case; none at the top level. */
  static List<String> relation(Adjunct adjunct) {
    List<String> shortest = null;
    for (Facet facet : adjunct.getFacets()) {
      if (facet.getName().equals("relation")
          && (shortest == null || facet.getPath().size() < shortest.size())) {
        shortest = facet.getPath();
      }
    }
    return shortest == null
        ? List.of()
        : shortest.stream().map(step -> step.toLowerCase(Locale.ROOT)).toList();
  }

  static Stream<List<String>> facets(Adjunct adjunct, String name) {
    return adjunct.getFacets().stream()
        .filter(facet -> facet.getName().equals(name))
        .map(Facet::getPath);
  }

  static List<Candidate> links(Adjunct adjunct, String rel) {
    List<Candidate> links = new ArrayList<>();
    for (Link link : adjunct.getLinks()) {
      if (rel.equals(link.getRel()) && WebUrl.find(link.getHref()) != null) {
        links.add(Candidate.declared(link.getHref(), adjunct));
      }
    }
    return links;
  }

  /** The texts of a property of the adjunct's own entity, which its first statement is about. */
  static List<Candidate> property(Adjunct adjunct, String localName) {
    List<Candidate> texts = new ArrayList<>();
    Set<String> nested = null;
    for (Statement said : adjunct.getStatements()) {
      if (!said.getResource() && isNamed(said, localName)) {
        nested = nested == null ? nestedNodes(adjunct.getStatements()) : nested;
        String text = said.getObject().strip();
        if (!nested.contains(said.getSubject()) && !NO_VALUE.matcher(text).matches()) {
          texts.add(Candidate.declared(text, adjunct));
        }
      }
    }
    return texts;
  }

  private static Set<String> nestedNodes(List<Statement> statements) {
    Set<String> nested = new HashSet<>();
    for (Statement said : statements) {
      if (said.getResource() && !said.getObject().equals(statements.get(0).getSubject())) {
        nested.add(said.getObject());
      }
    }
    return nested;
  }

  static boolean isNamed(Statement statement, String localName) {
    String predicate = statement.getPredicate();
    int start = predicate.length() - localName.length();
    char before = start > 0 ? predicate.charAt(start - 1) : ' ';
    return (before == '/' || before == '#' || before == ':')
        && predicate.regionMatches(true, start, localName, 0, localName.length());
  }
}
