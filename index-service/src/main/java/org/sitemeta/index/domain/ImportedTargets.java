package org.sitemeta.index.domain;

import java.util.List;
import org.sitemeta.common.identity.Target;

/**
 * The targets that captures bring: a site for a home page, and a document for any other. They have
 * no stamp, so every FORGET outranks them, and only a submission lets them in again.
 */
final class ImportedTargets {
  private static final int FORGOTTEN_AT_ONCE = 1_000;

  private ImportedTargets() {}

  /** Tells whether the target is blocked or forgotten, or its site has barred us. */
  static boolean keepsOut(Domain domain, Target target) {
    String site = target.url().site();
    if (BlockRules.isBlocked(domain, target.url().sourceKey()) || hasBarredUs(domain, site)) {
      return true;
    }
    for (String key : List.of(target.key(), site)) {
      SubmittedTarget known = domain.target(key);
      if (known != null) {
        return !known.isLive();
      }
    }
    return domain.submitted().forgotten() != null;
  }

  /** Adds a capture's target, or has a known one kept current. */
  static void add(RuleContext context, Target target, boolean refresh) {
    Domain domain = context.domain();
    SubmittedTarget known = domain.target(target.key());
    RefreshMode mode = refresh ? RefreshMode.REFRESH : RefreshMode.ONCE;
    if (known != null
        ? !mode.outranks(known.mode())
        : needsNoTarget(domain, target) || domain.targetCount() >= context.policy().maxTargets()) {
      return;
    }
    SubmittedTarget added =
        domain
            .submitted()
            .changeTarget(target.key(), each -> each.markImported(target.toString(), mode));
    context.reconciler().updateTargets(List.of(added), RemovalReason.RETIRED);
    domain.recordImport(context.now());
    domain.markStatusOutdated();
  }

  /** Tells whether only an import names this document, which then has the role of a link to it. */
  static boolean isOnlyImported(Domain domain, String key) {
    SubmittedTarget target = domain.hasImports() ? domain.target(key) : null;
    return target != null && target.isOnlyImported();
  }

  /**
   * Forgets the next of the pages that were imported for a site which has been forgotten by name.
   *
   * @return false if it has to be called again
   */
  static boolean forgetPagesOf(RuleContext context, SubmittedTarget site) {
    Domain domain = context.domain();
    Long upTo = site.importsForgottenUpTo();
    List<SubmittedTarget> next =
        upTo != null && domain.hasImports()
            ? domain.targets().after(upTo, FORGOTTEN_AT_ONCE)
            : List.of();
    List<SubmittedTarget> pages =
        next.stream()
            .filter(each -> each.isOnlyImported() && each.key().startsWith(site.key() + "/"))
            .toList();
    if (!pages.isEmpty()) {
      pages.forEach(
          each -> domain.submitted().changeTarget(each.key(), SubmittedTarget::dropSubmissions));
      context.reconciler().updateTargets(pages, RemovalReason.FORGOTTEN);
      domain.markStatusOutdated();
    }
    site.setImportsForgottenUpTo(next.isEmpty() ? null : next.get(next.size() - 1).position());
    return next.isEmpty();
  }

  /** A well-known file stays with its site, and a live source only while something leads to it. */
  private static boolean needsNoTarget(Domain domain, Target target) {
    Source source = target.isSite() ? null : domain.source(target.key());
    return source != null
        && (!source.isOnlyCaptured() || source.reachability().siteMode() != RefreshMode.NONE);
  }

  private static boolean hasBarredUs(Domain domain, String site) {
    Source home = domain.source(WellKnownPath.HOME.keyOf(site));
    SourceOutcome outcome = home == null || home.isCaptured() ? null : home.outcome();
    return outcome != null && outcome.is(SourceOutcome.DISALLOWED);
  }
}
