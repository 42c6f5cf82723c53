package org.sitemeta.parser.formats.xfml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sitemeta.parser.formats.xfml.TopicMap.Reference;
import org.sitemeta.parser.record.ParseContext;
import org.sitemeta.parser.text.Texts;

/** The elements of one kind, by the name or id that must be unique among them. */
final class UniqueNameIndex<T extends UniqueNameIndex.Entry> {
  /** Something that can be referred to. */
  interface Entry {
    String key();

    int line();

    /** Of several with one key, the least is meant, so that their order decides nothing. */
    String rank();
  }

  private final String kind;
  private final ParseContext context;
  private final List<T> all = new ArrayList<>();
  private final Map<String, T> byKey = new HashMap<>();
  private final Map<String, String> leastRanks = new HashMap<>();
  private @Nullable Map<String, T> byLowerCase;

  UniqueNameIndex(String kind, ParseContext context) {
    this.kind = kind;
    this.context = context;
  }

  List<T> all() {
    return all;
  }

  void add(T entry) {
    all.add(entry);
    T known = byKey.putIfAbsent(entry.key(), entry);
    if (known == null) {
      return;
    }
    context.warn(
        "xfml-duplicate",
        entry.line(),
        "The <%s> of line %d is also called %s: rename one of them."
            .formatted(kind, known.line(), Texts.quote(entry.key())));
    String rank = entry.rank();
    if (rank.compareTo(leastRanks.computeIfAbsent(entry.key(), unused -> known.rank())) < 0) {
      byKey.put(entry.key(), entry);
      leastRanks.put(entry.key(), rank);
    }
  }

  @Nullable T exactly(String key) {
    return byKey.get(key);
  }

  /** Returns the entry, in another letter case if need be. All entries must have been added. */
  @Nullable T find(String key) {
    T entry = byKey.get(key);
    if (entry != null) {
      return entry;
    }
    if (byLowerCase == null) {
      byLowerCase = new HashMap<>();
      for (T each : byKey.values()) {
        byLowerCase.merge(
            each.key().toLowerCase(Locale.ROOT),
            each,
            (one, other) -> one.key().compareTo(other.key()) < 0 ? one : other);
      }
    }
    return byLowerCase.get(key.toLowerCase(Locale.ROOT));
  }

  /** As {@link #find}, with a warning unless the reference is exact. */
  @Nullable T follow(Reference reference) {
    T entry = find(reference.key());
    if (entry == null) {
      context.warn(
          "xfml-dangling-reference",
          reference.line(),
          "No <"
              + kind
              + "> is called "
              + Texts.quote(reference.key())
              + ": add it, or correct this.");
    } else if (!entry.key().equals(reference.key())) {
      context.warn(
          "xfml-reference-case",
          reference.line(),
          "Write " + Texts.quote(reference.key()) + " as " + Texts.quote(entry.key()) + ".");
    }
    return entry;
  }
}
