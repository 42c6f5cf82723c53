package org.sitemeta.parser.html.schemaorg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.markup.Vocabulary;

/** Finds the organisations below the top level that have an address, position, phone or hours. */
public final class NestedBusinesses {
  private static final int MOST_RELATIONS = 8;

  /** The properties whose value is an organisation, whatever type the page gives it. */
  private static final Set<String> OF_ORGANIZATIONS =
      Set.of("subOrganization", "department", "parentOrganization", "branchOf", "org");

  /**
   * An organisation inside a top-level entity.
   *
   * @param relations each the names of the properties that lead from the holder to it
   */
  public record Business(Entity entity, Entity holder, List<List<String>> relations) {}

  /** An entity, and the property by which the walk came to it. */
  private record Step(Entity entity, String property, @Nullable Step previous) {
    List<String> path() {
      List<String> path = new ArrayList<>();
      for (Step step = this; step.previous != null; step = step.previous) {
        // A Role repeats the property that leads to it.
        if (!PropertyValues.isRole(step.entity)) {
          path.add(step.property);
        }
      }
      Collections.reverse(path);
      return path;
    }
  }

  private final Page page;
  private final Set<Entity> seen;
  private final Set<Entity> holders = new HashSet<>();
  private final Map<Entity, Business> found = new LinkedHashMap<>();

  private NestedBusinesses(Set<Entity> topLevel, Page page) {
    this.page = page;
    seen = new HashSet<>(topLevel);
  }

  /**
   * Searches the entities. A business that several of them hold belongs to one: to an organisation
   * before any other, so that a branch stays a branch when it is an event's venue too.
   *
   * @param topLevel where the search stops: those entities and their repeats
   */
  public static NestedBusinesses in(List<Entity> entities, Set<Entity> topLevel, Page page) {
    NestedBusinesses search = new NestedBusinesses(topLevel, page);
    List<Entity> others = new ArrayList<>();
    for (Entity entity : entities) {
      if (TypeHierarchy.isA(entity, "Organization")) {
        search.walk(entity);
      } else {
        others.add(entity);
      }
    }
    others.forEach(search::walk);
    return search;
  }

  public List<Business> businesses() {
    return List.copyOf(found.values());
  }

  /** The businesses and all that stands above them, which a branch may refer back to. */
  public Set<Entity> withHolders() {
    return holders;
  }

  private void walk(Entity top) {
    Deque<Step> waiting = new ArrayDeque<>(List.of(new Step(top, "", null)));
    while (!waiting.isEmpty()) {
      Step step = waiting.remove();
      step.entity()
          .properties()
          .forEach(
              (predicate, values) -> {
                for (Value value : values) {
                  if (value instanceof Entity inner && !inner.isEmpty()) {
                    visit(new Step(inner, Vocabulary.localName(predicate), step), top, waiting);
                  }
                }
              });
    }
  }

  private void visit(Step step, Entity top, Deque<Step> waiting) {
    Entity entity = step.entity();
    if (seen.add(entity)) {
      waiting.add(step);
      if (isOrganization(step) && hasOwnDetails(entity)) {
        found.put(entity, new Business(entity, top, new ArrayList<>(List.of(path(step)))));
        Step above = step;
        while (above != null && holders.add(above.entity())) {
          above = above.previous();
        }
      }
      return;
    }
    Business known = found.get(entity);
    if (known != null
        && known.holder().equals(top)
        && known.relations().size() < MOST_RELATIONS
        && !leadsThrough(step.previous(), entity)) {
      known.relations().add(path(step));
    }
  }

  private List<String> path(Step step) {
    List<String> path = step.path();
    page.spend(16L * path.size());
    return path;
  }

  private boolean leadsThrough(@Nullable Step last, Entity entity) {
    for (Step step = last; step != null; step = step.previous()) {
      page.spend(1);
      if (step.entity().equals(entity)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isOrganization(Step step) {
    Entity entity = step.entity();
    return TypeHierarchy.isA(entity, "Organization")
        || (OF_ORGANIZATIONS.contains(step.property()) && !PropertyValues.isRole(entity));
  }

  private boolean hasOwnDetails(Entity entity) {
    return Contacts.hasPhone(entity, page) || !Places.withLocations(entity, page).isEmpty();
  }
}
