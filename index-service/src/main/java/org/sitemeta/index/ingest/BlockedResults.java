package org.sitemeta.index.ingest;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.content.FetchResults;
import org.sitemeta.common.identity.Domains;
import org.sitemeta.common.identity.Target;
import org.sitemeta.common.identity.WebUrl;
import org.sitemeta.index.store.BlockTable;
import org.sitemeta.schemas.Fetch;
import org.sitemeta.schemas.Parsed;

/** Keeps a blocked site from coming in through another's links and redirects. */
final class BlockedResults {
  private BlockedResults() {}

  /** Drops each link to what is blocked, and makes a result that came from there a refusal. */
  static void filter(Connection connection, List<Parsed> results) throws SQLException {
    if (BlockTable.after(connection, 0, 1).isEmpty()) {
      return;
    }
    Map<String, Target> byUrl = new HashMap<>();
    for (Parsed result : results) {
      add(byUrl, result.getFetch().getUrl());
      add(byUrl, result.getFetch().getFinalUrl());
      result.getLinks().forEach(link -> add(byUrl, link.getUrl()));
    }
    Set<Target> covered = Set.copyOf(BlockTable.covered(connection, byUrl.values()));
    Predicate<@Nullable String> isBlocked =
        url -> byUrl.containsKey(url) && covered.contains(byUrl.get(url));
    for (Parsed result : results) {
      Fetch fetch = result.getFetch();
      if (isBlocked.test(fetch.getUrl()) || isBlocked.test(fetch.getFinalUrl())) {
        refuse(result);
      } else {
        result.setLinks(
            result.getLinks().stream().filter(link -> !isBlocked.test(link.getUrl())).toList());
      }
    }
  }

  private static void refuse(Parsed result) {
    Fetch fetch = result.getFetch();
    fetch.setResult(FetchResults.DISALLOWED);
    fetch.setReason("blocked");
    fetch.setMessage("The operator has blocked the site or document that this leads to.");
    result.setParts(1);
    result.setAdjuncts(List.of());
    result.setLinks(List.of());
  }

  private static void add(Map<String, Target> byUrl, @Nullable String text) {
    WebUrl url = text == null ? null : WebUrl.find(text);
    String domain = url == null ? null : Domains.find(url.host());
    if (url != null && domain != null) {
      byUrl.put(text, new Target(domain, url, true));
    }
  }
}
