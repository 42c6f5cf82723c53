package org.sitemeta.parser.html.jsonld;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.html.markup.Entity;
import org.sitemeta.parser.html.markup.Page;
import org.sitemeta.parser.html.markup.Value;
import org.sitemeta.parser.html.schemaorg.TypeHierarchy;

/**
 * The entities of a page's blocks, by {@code @id}. Objects with one {@code @id} describe one
 * entity, unless their types or names contradict each other: sites often give the home page's URL
 * as the {@code @id} of the site, the firm and each of its branches.
 */
final class NodeRegistry {
  private final Page page;
  private final Map<String, List<Claim>> byId = new HashMap<>();
  private int block;

  /** An entity with the types and the name that it was first given. */
  private record Claim(Entity entity, Set<String> types, @Nullable String name) {

    boolean fits(Set<String> otherTypes, @Nullable String otherName) {
      return (name == null || otherName == null || name.equalsIgnoreCase(otherName))
          && (types.isEmpty() || otherTypes.isEmpty() || related(types, otherTypes));
    }
  }

  NodeRegistry(Page page) {
    this.page = page;
  }

  /** The entity that an object with this IRI or blank-node label, types and name describes. */
  Entity describe(String id, Set<String> types, @Nullable String name) {
    boolean blank = id.startsWith("_:");
    List<Claim> claims =
        byId.computeIfAbsent(blank ? id + " " + block : id, key -> new ArrayList<>(1));
    for (int i = 0; i < claims.size(); i++) {
      Claim claim = claims.get(i);
      page.spend(1 + (long) claim.types().size() * types.size());
      if (claim.fits(types, name)) {
        claims.set(
            i,
            new Claim(
                claim.entity(),
                claim.types().isEmpty() ? types : claim.types(),
                claim.name() == null ? name : claim.name()));
        return claim.entity();
      }
    }
    Entity entity = new Entity(page, blank ? null : id);
    claims.add(new Claim(entity, types, name));
    return entity;
  }

  /** The entity that a bare reference means, whether it is described before or after. */
  Value refer(String id) {
    return describe(id, Set.of(), null);
  }

  /** Blank-node labels hold within one block. */
  void endBlock() {
    block++;
  }

  private static boolean related(Set<String> some, Set<String> others) {
    return !Collections.disjoint(some, others)
        || some.stream()
            .anyMatch(
                one -> others.stream().anyMatch(other -> TypeHierarchy.compatible(one, other)));
  }
}
