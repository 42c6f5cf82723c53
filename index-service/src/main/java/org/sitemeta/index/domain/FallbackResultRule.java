package org.sitemeta.index.domain;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;

/**
 * What to believe of a fallback: another origin of the site, which answered while the remembered
 * one failed. It may be a host's default page, so it can add and update but not remove.
 */
final class FallbackResultRule {
  private final RuleContext context;
  private final Source source;

  FallbackResultRule(RuleContext context, Source source) {
    this.context = context;
    this.source = source;
  }

  /** Remembers the result's origin, unless it is a fallback's or a failure that could cost data. */
  void updateOrigin(Fetch fetch) {

    boolean answered =
        !Set.of(FetchResults.FAILED, FetchResults.NOT_TRIED).contains(fetch.getResult());
    if (answered && fetch.getFallback()) {
      source.address().recordFallback(context.now());
      // After so long it is no outage: the site has moved.
      if (context.now() - source.address().fallbackSince() >= context.policy().firstInterval()) {
        source.rememberOrigin(fetch.getOrigin());
      }
    } else if (answered || !hasContent()) {
      source.rememberOrigin(fetch.getOrigin());
    }
  }

  /** Returns the failure that replaces a fallback's result, or null if the result may apply. */
  @Nullable SourceOutcome rejection(Parsed result, Iterable<ParsedAdjunct> adjuncts) {
    Fetch fetch = result.getFetch();
    if (!fetch.getFallback()
        || source.address().fallbackSince() == 0
        || !removes(result, adjuncts)) {
      return null;
    }
    String message =
        "%s failed, and %s does not stand in for it".formatted(source.url(), fetch.getUrl());
    return SourceOutcome.of(SourceOutcome.FAILED, fetch.getCause(), message);
  }

  private boolean removes(Parsed result, Iterable<ParsedAdjunct> adjuncts) {
    String kind = result.getFetch().getResult();
    if (!kind.equals(FetchResults.FETCHED)) {
      return kind.equals(FetchResults.ABSENT) || kind.equals(FetchResults.DISALLOWED);
    }
    Set<String> ids = new HashSet<>();
    adjuncts.forEach(adjunct -> ids.add(adjunct.getAdjunctId()));
    return (isActiveSmbmeta() && !ids.contains(AdjunctIds.SMBMETA))
        || ParsedLinks.of(result, context.policy().maxDiscovered()).lackAnyOf(source.links())
        || context
            .adjunctStore()
            .hasOtherThan(context.domain(), AdjunctIds.prefix(source.key()), ids);
  }

  private boolean hasContent() {
    return source.adjunctCount() > 0 || isActiveSmbmeta() || !source.links().isEmpty();
  }

  private boolean isActiveSmbmeta() {
    return ActiveSmbmeta.is(context.domain(), source.key());
  }
}
