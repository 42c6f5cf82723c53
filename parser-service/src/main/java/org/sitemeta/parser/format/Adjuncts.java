package org.sitemeta.parser.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.parser.text.Texts;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/**
 * The adjuncts of one document. IDs are given at the end: only then is it known which identities
 * are shared, and the first to have one must fare no differently from the second.
 */
final class Adjuncts {
  /** The encoded length of the frame, the IDs and the times that the content leaves out. */
  private static final int KEY_BYTES = 128;

  /** From this many adjuncts on, it pays to keep one copy of each predicate. */
  private static final int MANY = 64;

  private final Limits limits;
  private final List<Draft> drafts = new ArrayList<>();
  private final Map<String, String> predicates = new HashMap<>();
  private long memory;
  private boolean anyTooLarge;

  Adjuncts(Limits limits) {
    this.limits = limits;
  }

  boolean isEmpty() {
    return drafts.isEmpty();
  }

  boolean anyTooLarge() {
    return anyTooLarge;
  }

  void add(Draft draft, Diagnostics diagnostics) {
    boolean overfull = draft.isOverfull();
    if (Summaries.trim(draft.adjunct)) {
      diagnostics.add(
          Diagnostics.WARNING,
          "long-value",
          draft.line,
          "A value is too long for the summary, and is whole only in the statements: shorten it.");
    }
    Content content = Content.of(draft.adjunct, limits.adjunctBytes());
    memory += content.memory();
    if (overfull || content.size() > limits.adjunctBytes()) {
      anyTooLarge = true;
      diagnostics.add(
          Diagnostics.ERROR,
          "adjunct-too-large",
          draft.line,
          "The item makes a record of more than " + limits.adjunctBytes() + " bytes: shorten it.");
    } else {
      draft.hash = content.hash();
      draft.size = (int) content.size();
      drafts.add(draft);
      sharePredicates(draft);
    }
    if (drafts.size() > limits.adjuncts()) {
      throw Stop.invalid(
          "too-many-adjuncts",
          draft.line,
          "The document gives more than " + limits.adjuncts() + " records: split it.");
    }
    if (memory > limits.resultBytes()) {
      throw Stop.invalid(
          "too-large",
          draft.line,
          "The document's records exceed " + limits.resultBytes() + " bytes together: split it.");
    }
  }

  List<Result.Entry> finish(String domain, String sourceKey, String url, String finalUrl) {
    Map<String, String> idOfIdentity = giveIds(AdjunctIds.prefix(sourceKey));
    WebUrl end = WebUrl.find(finalUrl);
    String host = end == null ? "" : end.host();
    int provenance = KEY_BYTES + 3 * (domain.length() + url.length() + finalUrl.length());
    Set<String> ids = new HashSet<>();
    List<Result.Entry> entries = new ArrayList<>(drafts.size());
    for (Draft draft : drafts) {
      Adjunct adjunct = draft.adjunct;
      if (!ids.add(adjunct.getAdjunctId())) {
        continue;
      }
      if (draft.parent != null) {
        adjunct.setParentId(draft.parent.adjunct.getAdjunctId());
        if (draft.inheritsLanguage && adjunct.getLanguage() == null) {
          inheritLanguage(draft, draft.parent.adjunct.getLanguage());
        }
      } else if (draft.parentIdentity != null) {
        adjunct.setParentId(idOfIdentity.get(key(draft, draft.parentIdentity)));
      }
      if (adjunct.getUpdatedAt() == null) {
        draft.updatedAt(draft.inheritedUpdate);
      }
      adjunct.setDomain(domain);
      adjunct.setSourceUrl(Texts.storable(url));
      adjunct.setFinalUrl(Texts.storable(finalUrl));
      long hash = Content.extend(Content.extend(draft.hash, adjunct.getParentId()), host);
      entries.add(new Result.Entry(adjunct, hash, draft.size + provenance));
    }
    return entries;
  }

  /** Returns the ID for each identity: the least, where several adjuncts have it. */
  private Map<String, String> giveIds(String prefix) {
    Map<String, Long> firstVariant = new HashMap<>();
    Set<String> contested = new HashSet<>();
    for (Draft draft : drafts) {
      if (draft.identity != null) {
        String key = key(draft, draft.identity);
        long variant = variant(draft);
        if (firstVariant.computeIfAbsent(key, unused -> variant) != variant) {
          contested.add(key);
        }
      }
    }
    Map<String, String> ids = new HashMap<>();
    for (Draft draft : drafts) {
      String key = key(draft, draft.identity == null ? "" : draft.identity);
      boolean byContent = draft.identity == null || contested.contains(key);
      String id =
          draft.fixedId != null
              ? draft.fixedId
              : AdjunctIds.of(
                  prefix, byContent ? Long.toHexString(variant(draft)) + '#' + key : key);
      draft.adjunct.setAdjunctId(id);
      ids.merge(key, id, (one, other) -> one.compareTo(other) < 0 ? one : other);
    }
    return ids;
  }

  /** Equal items under two holders are two items. */
  private static long variant(Draft draft) {
    return Content.extend(
        draft.hash, draft.parent != null ? draft.parent.identity : draft.parentIdentity);
  }

  private static void inheritLanguage(Draft draft, @Nullable String language) {
    draft.adjunct.setLanguage(language);
    draft.hash = Content.extend(draft.hash, language);
    draft.size += language == null ? 0 : 3 * language.length();
  }

  private static String key(Draft draft, String identity) {
    return draft.adjunct.getFormat() + '\n' + identity;
  }

  private void sharePredicates(Draft draft) {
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
