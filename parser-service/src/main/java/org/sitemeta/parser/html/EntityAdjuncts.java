package org.sitemeta.parser.html;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.EntityStatements;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.schemaorg.NestedBusinesses;
import org.sitemeta.parser.html.schemaorg.NestedBusinesses.Business;
import org.sitemeta.parser.html.schemaorg.SummaryMapper;
import org.sitemeta.parser.record.AdjunctDraft;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.schemas.Statement;

/** Turns the top-level entities of one syntax, and the businesses in them, into adjuncts. */
final class EntityAdjuncts {
  private final Syntax syntax;
  private final Page page;
  private final ParseContext context;
  private final Map<Entity, List<Statement>> statements = new HashMap<>();
  private final Map<Integer, Entity> byHash = new HashMap<>();
  private final Map<Entity, AdjunctDraft> drafts = new HashMap<>();

  private EntityAdjuncts(Syntax syntax, Page page, ParseContext context) {
    this.syntax = syntax;
    this.page = page;
    this.context = context;
  }

  static void add(Syntax syntax, Page page, ParseContext context) {
    List<Entity> all = syntax.read(page);
    if (!all.isEmpty()) {
      EntityAdjuncts adjuncts = new EntityAdjuncts(syntax, page, context);
      Set<Entity> topLevel = new HashSet<>(all);
      List<Entity> entities = adjuncts.addTopLevel(all, topLevel);
      adjuncts.addNested(NestedBusinesses.in(entities, topLevel, page), topLevel);
    }
  }

  private List<Entity> addTopLevel(List<Entity> all, Set<Entity> topLevel) {
    // A block that header and footer both print is still the only one of its type.
    List<Entity> entities = new ArrayList<>();
    for (Entity entity : all) {
      if (firstLike(entity, topLevel).equals(entity)) {
        entities.add(entity);
      }
    }
    List<String> identities = EntityIdentities.of(entities);
    for (int i = 0; i < entities.size(); i++) {
      Entity entity = entities.get(i);
      AdjunctDraft draft = SummaryMapper.of(syntax.forSummary(entity, page), syntax.format, page);
      drafts.put(entity, draft);
      add(entity, draft.identity(identities.get(i)));
    }
    return entities;
  }

  private void addNested(NestedBusinesses nested, Set<Entity> topLevel) {
    if (nested.businesses().isEmpty()) {
      return;
    }
    Set<Entity> described = new HashSet<>(topLevel);
    described.addAll(nested.withHolders());
    // The publisher that each of ten articles repeats is one business.
    List<Business> businesses = new ArrayList<>();
    Map<Entity, Business> byEntity = new HashMap<>();
    for (Business business : nested.businesses()) {
      Entity first = firstLike(business.entity(), described);
      Business same = byEntity.get(first);
      if (first.equals(business.entity())) {
        businesses.add(business);
        byEntity.put(first, business);
      } else if (same != null && same.holder().equals(business.holder())) {
        same.relations().addAll(business.relations());
      }
    }
    List<String> identities =
        EntityIdentities.ofNested(businesses.stream().map(Business::entity).toList());
    for (int i = 0; i < businesses.size(); i++) {
      Business business = businesses.get(i);
      AdjunctDraft draft = SummaryMapper.ofBusiness(business.entity(), syntax.format, page);
      business.relations().forEach(path -> draft.facet("relation", path));
      add(
          business.entity(),
          draft.parent(drafts.get(business.holder())).identity(identities.get(i)));
    }
  }

  /** The first entity that has the same statements, which may be this one. */
  private Entity firstLike(Entity entity, Set<Entity> described) {
    List<Statement> said = EntityStatements.of(entity, described, page);
    Entity earlier = byHash.putIfAbsent(hash(said), entity);
    if (earlier != null && said.equals(statements.get(earlier))) {
      return earlier;
    }
    statements.put(entity, said);
    return entity;
  }

  private void add(Entity entity, AdjunctDraft draft) {
    requireNonNull(statements.get(entity)).forEach(draft::statement);
    context.add(draft);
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
