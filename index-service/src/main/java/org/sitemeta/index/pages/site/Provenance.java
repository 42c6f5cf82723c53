package org.sitemeta.index.pages.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.index.pages.layout.Anchor;
import org.sitemeta.index.pages.layout.Labels;
import org.sitemeta.schemas.Evidence;
import org.sitemeta.schemas.Profile;

/**
 * Where and how a value was read, in words.
 *
 * @param page a link to the document
 */
record Provenance(Anchor page, String method) {
  private static final int MAX_PATH = 28;

  static @Nullable Provenance of(Profile profile, String field, String value) {
    return evidence(profile, field).stream()
        .filter(each -> each.getValue().equals(value))
        .findFirst()
        .map(Provenance::of)
        .orElse(null);
  }

  static Provenance of(Evidence evidence) {
    WebUrl url = WebUrl.find(evidence.getSourceUrl());
    String path = url == null ? evidence.getSourceUrl() : url.resource();
    String page = path.equals("/") ? "home page" : Truncation.abbreviate(path, MAX_PATH);
    String method =
        evidence.getMethod().equals("meta") ? "meta tag" : Labels.format(evidence.getMethod());
    return new Provenance(Anchor.outward(page, evidence.getSourceUrl()), method);
  }

  /** Returns a field's evidence, which is in the order of its values. */
  static List<Evidence> evidence(Profile profile, String field) {
    return profile.getEvidence().stream().filter(each -> each.getField().equals(field)).toList();
  }
}
