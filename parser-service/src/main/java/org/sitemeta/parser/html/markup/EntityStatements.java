package org.sitemeta.parser.html.markup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.schemas.Statement;

/**
 * Flattens an entity and all that it holds. Blank nodes are numbered as they are reached in sorted
 * order, so neither the page's own labels nor its order of properties shows in the result.
 */
public final class EntityStatements {
  private static final String TYPE = Vocabulary.RDF + "type";

  private static final int STATEMENT_COST = 48;

  private final Page page;
  private final Set<Entity> described;
  private final List<Statement> statements = new ArrayList<>();
  private final IdentityHashMap<Entity, String> labels = new IdentityHashMap<>(8);
  private final Deque<Entity> waiting = new ArrayDeque<>();
  private int blankNodes;

  private EntityStatements(Page page, Set<Entity> described) {
    this.page = page;
    this.described = described;
  }

  /**
   * The statements of the root. One of the entities that other adjuncts describe is only referred
   * to, if it has an IRI.
   */
  public static List<Statement> of(Entity root, Set<Entity> described, Page page) {
    EntityStatements flat = new EntityStatements(page, described);
    flat.reach(root);
    while (!flat.waiting.isEmpty()) {
      flat.write(flat.waiting.remove());
    }
    return flat.statements;
  }

  private String reach(Entity entity) {
    String label = labels.get(entity);
    if (label == null) {
      String id = entity.id();
      label = id != null ? id : "_:b" + blankNodes++;
      labels.put(entity, label);
      waiting.add(entity);
    }
    return label;
  }

  private void write(Entity entity) {
    String subject = reach(entity);
    for (String type : entity.types()) {
      add(resource(subject, TYPE, type));
    }
    for (Map.Entry<String, Set<Value>> property : entity.properties().entrySet()) {
      for (Value value : property.getValue()) {
        add(statement(subject, property.getKey(), value));
      }
    }
  }

  private Statement statement(String subject, String predicate, Value value) {
    if (value instanceof Value.Literal literal) {
      return new Statement(
          subject, predicate, literal.text(), false, literal.datatype(), literal.language());
    }
    if (value instanceof Value.Iri iri) {
      return resource(subject, predicate, iri.text());
    }
    Entity entity = (Entity) value;
    String id = entity.id();
    return resource(
        subject, predicate, id != null && described.contains(entity) ? id : reach(entity));
  }

  private static Statement resource(String subject, String predicate, String object) {
    return new Statement(subject, predicate, object, true, null, null);
  }

  private void add(Statement statement) {
    page.spend(
        STATEMENT_COST
            + statement.getSubject().length()
            + statement.getPredicate().length()
            + statement.getObject().length());
    statements.add(statement);
  }
}
