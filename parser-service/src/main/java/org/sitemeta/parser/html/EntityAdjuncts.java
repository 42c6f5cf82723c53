package org.sitemeta.parser.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.EntityStatements;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.schemaorg.SummaryMapper;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.schemas.Statement;

/** Turns the entities of one syntax in a page into adjuncts. */
final class EntityAdjuncts {
  private EntityAdjuncts() {}

  static void add(Syntax syntax, Page page, ParseContext reading) {
    List<Entity> all = syntax.read(page);
    if (all.isEmpty()) {
      return;
    }
    Set<Entity> topLevel = new HashSet<>(all);
    List<Entity> entities = new ArrayList<>();
    List<List<Statement>> statements = new ArrayList<>();
    Map<Integer, List<Statement>> seen = new HashMap<>();
    for (Entity entity : all) {
      List<Statement> said = EntityStatements.of(entity, topLevel, page);
      // A block that header and footer both print is still the only one of its type.
      List<Statement> earlier = all.size() == 1 ? null : seen.putIfAbsent(hash(said), said);
      if (!said.equals(earlier)) {
        entities.add(entity);
        statements.add(said);
      }
    }
    List<String> identities = EntityIdentities.of(entities);
    for (int i = 0; i < entities.size(); i++) {
      AdjunctDraft draft =
          SummaryMapper.of(syntax.forSummary(entities.get(i), page), syntax.format, page);
      statements.get(i).forEach(draft::statement);
      reading.add(draft.identity(identities.get(i)));
    }
  }

  /** Avro's own hash walks the schema for each record. */
  private static int hash(List<Statement> statements) {
    int hash = 0;
    for (Statement statement : statements) {
      hash =
          31 * (31 * hash + statement.getPredicate().hashCode()) + statement.getObject().hashCode();
    }
    return 31 * hash + (statements.isEmpty() ? 0 : statements.get(0).getSubject().hashCode());
  }
}
