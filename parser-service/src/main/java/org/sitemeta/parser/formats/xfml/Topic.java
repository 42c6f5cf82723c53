package org.sitemeta.parser.formats.xfml;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.formats.xfml.TopicMap.Reference;
import org.sitemeta.parser.record.AdjunctDraft;

/** A topic as it is written, and its place once {@link TopicHierarchy} has found that. */
final class Topic implements UniqueNameIndex.Entry {
  /** The length to which a facet's steps are cut. Merging needs the same spelling here. */
  private static final int STEP = 250;

  final String name;
  final @Nullable Reference facetReference;
  final @Nullable Reference parentReference;
  final AdjunctDraft draft;
  private final String key;
  private final int line;

  @Nullable Topic parent;
  String facetName = "";

  /** 1 for a root, and 0 until it is placed. */
  int depth;

  Topic(
      String key,
      String name,
      @Nullable Reference facetReference,
      @Nullable Reference parentReference,
      AdjunctDraft draft,
      int line) {
    this.key = key;
    this.name = step(name);
    this.facetReference = facetReference;
    this.parentReference = parentReference;
    this.draft = draft;
    this.line = line;
  }

  static String step(String name) {
    return Truncation.abbreviate(name, STEP);
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public int line() {
    return line;
  }

  @Override
  public String rank() {
    return String.join(
        "\n",
        facetReference == null ? "" : facetReference.key(),
        parentReference == null ? "" : parentReference.key(),
        name);
  }

  /** Returns the names from the root topic to this one. */
  List<String> path() {
    String[] names = new String[depth];
    for (Topic topic = this; topic != null; topic = topic.parent) {
      names[topic.depth - 1] = topic.name;
    }
    return Arrays.asList(names);
  }
}
