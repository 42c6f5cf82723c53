package org.sitemeta.index.domain;

import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;

/**
 * Some items of a feed that has just replaced most of its IDs. The next fetch is compared with
 * them, to find a feed that gives unchanged items new guids every time.
 *
 * @param ids the hash of each item's ID, by the hash of its link and title
 */
record UnstableGuidSample(Map<Integer, Integer> ids) {
  private static final Set<String> FEED_FORMATS = Set.of("rss", "atom", "json-feed");
  private static final int MAX_ITEMS = 40;

  /** Tells whether a result is a feed that has replaced at least half of its items. */
  static boolean isWorthTaking(Parsed result, AdjunctStore.Replaced replaced) {
    int kept = replaced.count() - replaced.added();
    // One of those kept is the channel.
    return result.getFormat() != null
        && FEED_FORMATS.contains(result.getFormat())
        && replaced.added() > 0
        && replaced.removed() >= Math.max(1, kept - 1);
  }

  static UnstableGuidSample of(Iterable<ParsedAdjunct> adjuncts) {
    Map<Integer, Integer> ids = new TreeMap<>();
    Set<Integer> repeated = new HashSet<>();
    AdjunctDecoder.decoded(adjuncts)
        .limit(MAX_ITEMS)
        .filter(item -> item.getKind().equals("item") && item.getSubject() != null)
        .forEach(
            item -> {
              int content = Objects.hash(item.getSubject(), item.getTitle());
              if (ids.put(content, item.getAdjunctId().hashCode()) != null) {
                repeated.add(content);
              }
            });
    // Only their guids tell such items apart.
    ids.keySet().removeAll(repeated);
    return new UnstableGuidSample(ids);
  }

  /** Tells whether most of the items that are in both samples have another ID now. */
  boolean hasNewIdsSince(UnstableGuidSample earlier) {
    int balance = 0;
    for (Map.Entry<Integer, Integer> item : ids.entrySet()) {
      Integer former = earlier.ids.get(item.getKey());
      if (former != null) {
        balance += former.equals(item.getValue()) ? -1 : 1;
      }
    }
    return balance > 0;
  }
}
