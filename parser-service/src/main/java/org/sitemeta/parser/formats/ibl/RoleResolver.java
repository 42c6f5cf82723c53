package org.sitemeta.parser.formats.ibl;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Follows references between roles. */
final class RoleResolver {
  private RoleResolver() {}

  /** Returns the role itself, or the closest one with its id if it has no children; else null. */
  static @Nullable IblElement definitionOf(IblElement role) {
    String id = role.value("id");
    if (id == null || !role.children().isEmpty()) {
      return role;
    }
    for (IblElement scope = role.parent; scope != null; scope = scope.parent) {
      IblElement definition = scope.role(id);
      if (definition != null) {
        return definition;
      }
    }
    return null;
  }

  /** Returns what the role is to its holder; null outside an item if it only defines. */
  static @Nullable String relOf(IblElement role) {
    String rel = role.value("rel");
    IblElement definition = rel == null ? definitionOf(role) : null;
    rel = definition == null ? rel : definition.value("rel");
    if (rel != null) {
      return rel.toLowerCase(Locale.ROOT);
    }
    return role.parent != null && role.parent.is("item") ? "author" : null;
  }
}
