package org.sitemeta.index.profile;

import java.util.List;

/**
 * What a profile is made from.
 *
 * @param sources the home page, the well-known files, the site's own pages and its feeds, and any
 *     documents that give it places
 */
public record SiteInput(String site, List<String> references, List<SourceResult> sources) {
  public static SiteInput of(String site, List<String> references, List<SourceResult> sources) {
    return new SiteInput(site, references, sources);
  }
}
