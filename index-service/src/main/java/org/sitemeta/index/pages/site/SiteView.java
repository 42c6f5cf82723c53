package org.sitemeta.index.pages.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.index.pages.parts.HarvestOffer;
import org.sitemeta.index.pages.parts.ProfileLabels;
import org.sitemeta.schemas.Adjunct;

/**
 * What a site's page shows.
 *
 * @param company null while the site has no profile
 * @param adjuncts the domain's first records that have a title
 */
record SiteView(
    HarvestOffer offer,
    @Nullable ProfileView company,
    List<Adjunct> adjuncts,
    @Nullable SourcesView harvest) {
  record RecordRow(Anchor title, String kind, String format) {}

  String title() {
    return company == null ? offer.site() : ProfileLabels.name(company.profile());
  }

  boolean pending() {
    return harvest != null && harvest.pending();
  }

  /** Tells whether the first profile is yet to come, so that the page keeps asking for it. */
  boolean waiting() {
    return company == null && pending();
  }

  List<RecordRow> rows() {
    return adjuncts.stream()
        .map(
            each ->
                new RecordRow(Anchor.record(each), each.getKind(), Labels.format(each.getFormat())))
        .toList();
  }

  /** Returns the domain's other sites, as far as its status lists their targets. */
  List<Anchor> otherSites() {
    return harvest == null
        ? List.of()
        : harvest.sites().stream()
            .filter(site -> !site.equals(offer.site()))
            .map(site -> Anchor.site(site, site))
            .toList();
  }
}
