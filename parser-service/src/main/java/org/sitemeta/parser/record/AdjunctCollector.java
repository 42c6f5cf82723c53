package org.sitemeta.parser.record;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/**
 * The adjuncts of one document. IDs are given at the end: only then is it known which identities
 * are shared, and the first to have one must fare no differently from the second.
 */
final class AdjunctCollector {
  /** The encoded length of the frame, the IDs and the times that the content leaves out. */
  private static final int KEY_BYTES = 128;

  /** About what giving one adjunct its ID takes on the heap. */
  private static final int FINISHING_MEMORY = 250;

  /** From this many adjuncts on, it pays to keep one copy of each predicate. */
  private static final int MANY = 64;

  /** The adjuncts that have one identity in one format. Those that have none count as one too. */
  private static final class IdentityGroup {
    final String key;
    int count;
    @Nullable AdjunctDraft firstNamed;
    @Nullable Long firstHash;
    boolean contested;
    @Nullable String leastId;

    IdentityGroup(String key) {
      this.key = key;
    }

    void add(AdjunctDraft draft) {
      count++;
      if (draft.identity == null) {
        return;
      }
      if (firstNamed == null) {
        firstNamed = draft;
        return;
      }
      firstHash = firstHash != null ? firstHash : Long.valueOf(identityHash(firstNamed));
      contested |= identityHash(draft) != firstHash;
    }
  }

  private final Limits limits;
  private final HeapGuard heap;
  private final List<AdjunctDraft> drafts = new ArrayList<>();
  private final Map<String, String> predicates = new HashMap<>();
  private long memory;

  AdjunctCollector(Limits limits, HeapGuard heap) {
    this.limits = limits;
    this.heap = heap;
  }

  boolean isEmpty() {
    return drafts.isEmpty();
  }

  void add(AdjunctDraft draft, Diagnostics diagnostics) {
    boolean overfull = draft.isOverfull();
    boolean trimmed = SummaryTrimmer.trim(draft.adjunct);
    AdjunctDigest digest = AdjunctDigest.of(draft.adjunct, limits.adjunctBytes());
    if (overfull || digest.size() > limits.adjunctBytes()) {
      AdjunctShrinker.shrink(draft.adjunct, limits.adjunctBytes());
      digest = AdjunctDigest.of(draft.adjunct, limits.adjunctBytes());
      diagnostics.add(
          Diagnostics.WARNING,
          "adjunct-too-large",
          draft.line,
          "The item makes a record of more than "
              + limits.adjunctBytes()
              + " bytes, and was cut down: shorten it.");
    } else if (trimmed) {
      diagnostics.add(
          Diagnostics.WARNING,
          "long-value",
          draft.line,
          "A value is too long for the summary, and is whole only in the statements: shorten it.");
    }
    memory += digest.memory();
    heap.allocating(digest.memory());
    draft.changeHash = digest.changeHash();
    draft.size = (int) digest.size();
    drafts.add(draft);
    sharePredicates(draft);
    if (drafts.size() > limits.adjuncts()) {
      throw StopParsing.invalid(
          "too-many-adjuncts",
          draft.line,
          "The document gives more than " + limits.adjuncts() + " records: split it.");
    }
    if (memory > limits.resultBytes()) {
      throw StopParsing.invalid(
          "too-large",
          draft.line,
          "The document's records exceed " + limits.resultBytes() + " bytes together: split it.");
    }
  }

  List<ParseResult.Entry> finish(
      String domain, String sourceKey, String url, String finalUrl, String finalHost) {
    heap.allocating((long) FINISHING_MEMORY * drafts.size());
    Map<String, IdentityGroup> byKey = new HashMap<>(2 * drafts.size());
    IdentityGroup[] group = group(byKey);
    giveIds(group, sourceKey);
    int provenance = KEY_BYTES + 3 * (domain.length() + url.length() + finalUrl.length());
    String storableUrl = Texts.storable(url);
    String storableFinalUrl = finalUrl.equals(url) ? storableUrl : Texts.storable(finalUrl);
    Set<String> ids = new HashSet<>();
    List<ParseResult.Entry> entries = new ArrayList<>(drafts.size());
    for (int i = 0; i < drafts.size(); i++) {
      AdjunctDraft draft = drafts.get(i);
      Adjunct adjunct = draft.adjunct;
      if (group[i].count > 1 && !ids.add(adjunct.getAdjunctId())) {
        continue;
      }
      if (draft.parent != null) {
        adjunct.setParentId(draft.parent.adjunct.getAdjunctId());
        if (draft.inheritsLanguage && adjunct.getLanguage() == null) {
          inheritLanguage(draft, draft.parent.adjunct.getLanguage());
        }
      } else if (draft.parentIdentity != null) {
        IdentityGroup parents = byKey.get(key(draft, draft.parentIdentity));
        adjunct.setParentId(parents == null ? null : parents.leastId);
      }
      if (adjunct.getUpdatedAt() == null) {
        draft.updatedAt(draft.inheritedUpdate);
      }
      adjunct.setDomain(domain);
      adjunct.setSourceUrl(storableUrl);
      adjunct.setFinalUrl(storableFinalUrl);
      long hash =
          AdjunctDigest.extend(
              AdjunctDigest.extend(draft.changeHash, adjunct.getParentId()), finalHost);
      entries.add(new ParseResult.Entry(adjunct, hash, draft.size + provenance));
    }
    return entries;
  }

  /** Fills the map, and returns the group of each draft. */
  private IdentityGroup[] group(Map<String, IdentityGroup> byKey) {
    IdentityGroup[] all = new IdentityGroup[drafts.size()];
    for (int i = 0; i < all.length; i++) {
      AdjunctDraft draft = drafts.get(i);
      all[i] =
          byKey.computeIfAbsent(
              key(draft, draft.identity == null ? "" : draft.identity), IdentityGroup::new);
      all[i].add(draft);
    }
    return all;
  }

  private void giveIds(IdentityGroup[] all, String sourceKey) {
    String prefix = null;
    for (int i = 0; i < all.length; i++) {
      AdjunctDraft draft = drafts.get(i);
      IdentityGroup group = all[i];
      String id = draft.fixedId;
      if (id == null) {
        prefix = prefix == null ? AdjunctIds.prefix(sourceKey) : prefix;
        boolean byContent = draft.identity == null || group.contested;
        id =
            AdjunctIds.of(
                prefix,
                byContent ? Long.toHexString(identityHash(draft)) + '#' + group.key : group.key);
      }
      draft.adjunct.setAdjunctId(id);
      if (group.leastId == null || id.compareTo(group.leastId) < 0) {
        group.leastId = id;
      }
    }
  }

  private static long identityHash(AdjunctDraft draft) {
    return IdentityHash.of(
        draft.adjunct, draft.parent != null ? draft.parent.identity : draft.parentIdentity);
  }

  private static void inheritLanguage(AdjunctDraft draft, @Nullable String language) {
    draft.adjunct.setLanguage(language);
    draft.changeHash = AdjunctDigest.extend(draft.changeHash, language);
    draft.size += language == null ? 0 : 3 * language.length();
  }

  private static String key(AdjunctDraft draft, String identity) {
    return draft.adjunct.getFormat() + '\n' + identity;
  }

  private void sharePredicates(AdjunctDraft draft) {
    if (drafts.size() < MANY) {
      return;
    }
    for (Statement statement : draft.adjunct.getStatements()) {
      String known = predicates.putIfAbsent(statement.getPredicate(), statement.getPredicate());
      if (known == null) {
        memory += 80 + statement.getPredicate().length();
      } else {
        statement.setPredicate(known);
      }
    }
  }
}
