package org.sitemeta.index.domain;

import java.util.List;
import java.util.Map;

/** A domain has one active SMBmeta file: its apex's, and only where that has none a subdomain's. */
final class ActiveSmbmeta {
  private static final String REASON = "not-active";

  private ActiveSmbmeta() {}

  static String apexOf(Domain domain) {
    return domain.name + "/smbmeta.xml";
  }

  /** Tells whether the file's record must wait for the first answer from the apex. */
  static boolean mustWait(Domain domain, String key) {
    Source apex = domain.sources.get(apexOf(domain));
    return apex != null && apex.outcome == null && !key.equals(apexOf(domain));
  }

  /** Tells whether the file may give the domain's record. */
  static boolean admits(Domain domain, String key) {
    if (key.equals(apexOf(domain))) {
      return true;
    }
    Source apex = domain.sources.get(apexOf(domain));
    return (apex == null || !hasFile(apex))
        && (domain.smbmeta == null || domain.smbmeta.equals(key));
  }

  static SourceOutcome passedOver() {
    return new SourceOutcome(
        SourceOutcome.IGNORED, REASON, "another SMBmeta file of this domain is the active one");
  }

  /** Makes the files that were passed over due, since one of them may be the active one now. */
  static void callOthers(Domain domain, long now) {
    for (Source source : domain.sources.values()) {
      if (source.outcome != null && REASON.equals(source.outcome.reason()) && source.dueAt != 0) {
        source.dueAt = Math.min(source.dueAt, now);
      }
    }
  }

  /** Takes the record from a subdomain's file if the apex now has one. */
  static void yieldToApex(Domain domain, AdjunctStore adjunctStore) {
    Source apex = domain.sources.get(apexOf(domain));
    for (Map.Entry<String, Source> entry : domain.sources.entrySet()) {
      if (apex != null
          && hasFile(apex)
          && entry.getKey().equals(domain.smbmeta)
          && entry.getValue() != apex) {
        domain.empty(entry.getKey(), entry.getValue(), RemovalReason.WITHDRAWN, adjunctStore);
        passOver(entry.getValue());
      }
    }
  }

  static void passOver(Source source) {
    source.outcome = passedOver();
    source.validators = null;
    source.leads = toApex(source.leads);
  }

  static List<DiscoveredLink> toApex(List<DiscoveredLink> leads) {
    return leads.stream().filter(lead -> lead.url() == null).toList();
  }

  private static boolean hasFile(Source apex) {
    return apex.outcome != null
        && !apex.outcome.is(SourceOutcome.ABSENT)
        && !apex.outcome.is(SourceOutcome.DISALLOWED)
        && !apex.outcome.is(SourceOutcome.FAILED);
  }
}
