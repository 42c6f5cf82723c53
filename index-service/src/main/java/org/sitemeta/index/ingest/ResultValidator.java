package org.sitemeta.index.ingest;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.content.ImportedFetches;
import org.sitemeta.common.identity.AdjunctIds;
import org.sitemeta.index.domain.SourceOutcome;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;
import org.sitemeta.schemas.ParsedAdjunct;

/** Finds results that are sound Avro and still make no sense. */
final class ResultValidator {
  private static final Set<String> RESULTS =
      Set.of(
          FetchResults.FETCHED,
          FetchResults.NOT_MODIFIED,
          FetchResults.ABSENT,
          FetchResults.DISALLOWED,
          FetchResults.FAILED,
          FetchResults.NOT_TRIED);

  /** With its key and headers, it must fit the megabyte that any records topic takes. */
  private static final int LARGEST_ADJUNCT = 1_000_000;

  private ResultValidator() {}

  static @Nullable String fault(Parsed result) {
    Fetch fetch = result.getFetch();
    if (!isKey(fetch.getDomain(), 253)
        || fetch.getSource().indexOf('/') < 0
        || fetch.getSource().indexOf('\0') >= 0) {
      return "the result names no domain or no source";
    }
    String ofCapture = CaptureResults.isCapture(fetch) ? ImportedFetches.fault(fetch) : null;
    if (ofCapture != null) {
      return ofCapture;
    }
    if (!RESULTS.contains(fetch.getResult())) {
      return "the fetch has an unknown result";
    }
    if (result.getPart() < 0 || result.getPart() >= result.getParts()) {
      return "there is no part %d of %d".formatted(result.getPart(), result.getParts());
    }
    boolean last = result.getPart() == result.getParts() - 1;
    if (last
        && fetch.getResult().equals(FetchResults.FETCHED)
        && (result.getOutcome() == null
            || !SourceOutcome.OF_READING.contains(result.getOutcome()))) {
      return "the document has an unknown outcome";
    }
    return faultOfAdjuncts(result);
  }

  private static @Nullable String faultOfAdjuncts(Parsed result) {
    String prefix = null;
    for (ParsedAdjunct adjunct : result.getAdjuncts()) {
      String id = adjunct.getAdjunctId();
      if (adjunct.getBody().remaining() > LARGEST_ADJUNCT) {
        return "an adjunct is larger than " + LARGEST_ADJUNCT + " bytes";
      }
      if (id.equals(AdjunctIds.SMBMETA)
          && result.getParts() == 1
          && result.getAdjuncts().size() == 1) {
        continue;
      }
      prefix = prefix == null ? AdjunctIds.prefix(result.getFetch().getSource()) : prefix;
      if (!id.startsWith(prefix) || !isKey(id, 64)) {
        return "an adjunct's ID is not one of its source's";
      }
    }
    return null;
  }

  private static boolean isKey(String text, int longest) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= ' ' || c >= '~' || c == '/') {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= longest;
  }
}
