package org.sitemeta.index.profile;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Facet;
import org.sitemeta.schemas.Statement;

/** Reads what an adjunct declares outside its summary fields. */
final class Declarations {
  /** Statements keep the placeholders that the summary leaves out. */
  private static final Pattern NO_VALUE =
      Pattern.compile("(?is)\\W*|null|undefined|n/?a|none|false|true|[0x]+|update me|.*[{}].*");

  private Declarations() {}

  /** The properties that lead to a nested adjunct, in lower case; none at the top level. */
  static List<String> relation(Adjunct adjunct) {
    return facets(adjunct, "relation")
        .min(Comparator.comparingInt(List::size))
        .orElse(List.of())
        .stream()
        .map(step -> step.toLowerCase(Locale.ROOT))
        .toList();
  }

  static Stream<List<String>> facets(Adjunct adjunct, String name) {
    return adjunct.getFacets().stream()
        .filter(facet -> facet.getName().equals(name))
        .map(Facet::getPath);
  }

  static Stream<Candidate> links(Adjunct adjunct, String rel) {
    return adjunct.getLinks().stream()
        .filter(link -> rel.equals(link.getRel()) && WebUrl.find(link.getHref()) != null)
        .map(link -> Candidate.declared(link.getHref(), adjunct));
  }

  /** The texts of a property of the adjunct's own entity, which its first statement is about. */
  static Stream<Candidate> property(Adjunct adjunct, String localName) {
    List<Statement> statements = adjunct.getStatements();
    Set<String> nested = new HashSet<>();
    for (Statement said : statements) {
      if (said.getResource() && !said.getObject().equals(statements.get(0).getSubject())) {
        nested.add(said.getObject());
      }
    }
    return statements.stream()
        .filter(
            said ->
                !nested.contains(said.getSubject())
                    && !said.getResource()
                    && isNamed(said, localName))
        .filter(said -> !NO_VALUE.matcher(said.getObject().strip()).matches())
        .map(said -> Candidate.declared(said.getObject().strip(), adjunct));
  }

  static boolean isNamed(Statement statement, String localName) {
    String predicate = statement.getPredicate();
    int start = predicate.length() - localName.length();
    return start > 0
        && "/#:".indexOf(predicate.charAt(start - 1)) >= 0
        && predicate.regionMatches(true, start, localName, 0, localName.length());
  }
}
