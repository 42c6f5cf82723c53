package org.sitemeta.index.pages.records;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.search.query.FacetCounts;
import org.sitemeta.index.search.query.FacetOptions;
import org.sitemeta.index.terms.FacetPaths;

/** The counted values of one facet, each under its own parent. */
final class FacetTree {
  /**
   * Two levels, since the first may be skipped. The page cuts the lists, once they are sorted out.
   */
  static final FacetOptions OPTIONS = new FacetOptions(List.of(), 2, Integer.MAX_VALUE);

  /** schema.org's root says nothing, also beside the types of other vocabularies. */
  private static final String THING = FacetPaths.stepKey("type", "Thing");

  private final String name;
  private final List<Node> nodes = new ArrayList<>();

  /** One value. Its children are in the order of the counts. */
  static final class Node {
    final FacetCounts.Value value;
    private final List<Node> children = new ArrayList<>();
    private @Nullable Node parent;

    private Node(FacetCounts.Value value) {
      this.value = value;
    }

    /** Returns a selected value's children, and of another only those that lead to one. */
    List<Node> shownChildren() {
      return value.selected() ? children : children.stream().filter(Node::hasSelected).toList();
    }

    boolean hasSelected() {
      return withDescendants().anyMatch(node -> node.value.selected());
    }

    private Stream<Node> withDescendants() {
      return Stream.concat(Stream.of(this), children.stream().flatMap(Node::withDescendants));
    }

    private boolean isAtOrBelow(Node other) {
      return this == other || (parent != null && parent.isAtOrBelow(other));
    }
  }

  FacetTree(FacetCounts.Counted facet) {
    name = facet.name();
    Map<String, Node> byKey = new HashMap<>();
    for (FacetCounts.Value value : facet.values()) {
      Node node = new Node(value);
      nodes.add(node);
      byKey.put(key(value.value()), node);
    }
    for (Node node : nodes) {
      List<String> path = node.value.path();
      for (int i = path.size() - 2; i >= 0 && node.parent == null; i--) {
        Node ancestor = byKey.get(key(path.get(i)));
        // Two sites may put the same two steps in opposite orders.
        if (ancestor != null && !ancestor.isAtOrBelow(node)) {
          node.parent = ancestor;
          ancestor.children.add(node);
        }
      }
    }
  }

  String name() {
    return name;
  }

  /** Returns the first level. A root that offers no choice gives way to its children. */
  List<Node> roots() {
    List<Node> roots = nodes.stream().filter(node -> node.parent == null).toList();
    return roots.stream()
        .flatMap(
            root ->
                !root.value.selected()
                        && !root.children.isEmpty()
                        && (roots.size() == 1 || key(root.value.value()).equals(THING))
                    ? root.children.stream()
                    : Stream.of(root))
        .toList();
  }

  /** Returns the keys of the selected steps below the step with this key. */
  Stream<String> selectedBelow(String stepKey) {
    return nodes.stream()
        .filter(node -> node.value.selected() && key(node.value.value()).equals(stepKey))
        .flatMap(Node::withDescendants)
        .filter(node -> node.value.selected())
        .map(node -> key(node.value.value()));
  }

  private String key(String step) {
    return FacetPaths.stepKey(name, step);
  }
}
