package org.sitemeta.index.api.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.api.profiles.StoredProfiles.profile;
import static org.sitemeta.index.api.profiles.StoredProfiles.put;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.schemas.FieldChange;
import org.sitemeta.schemas.Profile;

class ChangesIT {
  private final StoredIndex index = StoredProfiles.emptyIndex();
  private final Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private String cursor = "";

  @Test
  void aHistoryIsNewestFirstAndTheChangesOfAllAreOldestFirst() {
    put(index, version("a.test", 1), version("b.test", 1));
    put(index, version("a.test", 2, "phones"));
    put(index, version("a.test", 3, "name", "legalName"));

    JsonNode first = index.json("/v1/profiles/www.a.test/history?limit=2");
    JsonNode last = index.json("/v1/profiles/a.test/history?cursor=" + first.get("next").asText());

    assertThat(first.get("items").findValuesAsText("version")).containsExactly("3", "2");
    assertThat(first.at("/items/1/changes").toString())
        .isEqualTo("[{\"field\":\"phones\",\"before\":null,\"after\":\"new\"}]");
    assertThat(last.at("/items/0/changes").toString()).isEqualTo("[]");
    assertThat(last.get("next").isNull()).isTrue();
    assertThat(poll("limit=3")).containsExactly("a.test 1", "b.test 1", "a.test 2", "a.test 3");
    assertThat(index.json("/v1/changes").at("/items/0/references/0").asText()).isEqualTo("crm");
    assertThat(index.json("/v1/changes").at("/items/0/erased").isNull()).isTrue();
  }

  @Test
  void fieldAndSinceNarrowTheChangesAndTheCursorGoesOnFromThem() {
    put(index, version("a.test", 2, "phones"), version("b.test", 2, "legalName"));
    put(index, version("a.test", 3, "name"));

    assertThat(poll("field=phone&field=legal_name")).containsExactly("a.test 2", "b.test 2");
    cursor = "";
    assertThat(poll("since=" + start.plusSeconds(3))).containsExactly("a.test 3");
    cursor = "";
    assertThat(poll("since=" + start.plusSeconds(4))).isEmpty();
    put(index, version("a.test", 4, "name"));
    assertThat(poll("")).containsExactly("a.test 4");
    assertThat(poll("")).isEmpty();
  }

  @Test
  void theCursorDoesNotPassAChangeWhoseTransactionCommitsLate() throws SQLException {
    put(index, version("early.test", 1));
    try (Connection slow = index.database().session("slow")) {
      slow.setAutoCommit(false);
      StoredProfiles.write(slow, List.of(version("slow.test", 1)));
      put(index, version("quick.test", 1));

      assertThat(poll("")).containsExactly("early.test 1");
      slow.commit();
    }
    assertThat(poll("")).containsExactly("slow.test 1", "quick.test 1");
  }

  @Test
  void pollingBesideManyWritersGivesEachChangeOnce() {
    CompletableFuture<?>[] writers =
        IntStream.range(0, 4)
            .mapToObj(
                writer ->
                    CompletableFuture.runAsync(
                        () ->
                            IntStream.rangeClosed(1, 40)
                                .forEach(n -> put(index, version("w" + writer + ".test", n))),
                        work -> new Thread(work).start()))
            .toArray(CompletableFuture<?>[]::new);
    CompletableFuture<Void> all = CompletableFuture.allOf(writers);
    List<String> seen = new ArrayList<>();
    while (!all.isDone()) {
      seen.addAll(poll(""));
    }
    all.join();
    seen.addAll(poll(""));

    assertThat(seen).hasSize(160).doesNotHaveDuplicates();
  }

  private Profile.Builder version(String site, long version, String... fields) {
    return profile(site)
        .setVersion(version)
        .setChangedAt(start.plusSeconds(version))
        .setReferences(List.of("crm"))
        .setChanges(List.of(fields).stream().map(f -> new FieldChange(f, null, "new")).toList());
  }

  /** Returns the site and version of all that has come since the last call. */
  private List<String> poll(String query) {
    List<String> seen = new ArrayList<>();
    JsonNode page;
    do {
      page = index.json("/v1/changes?cursor=" + cursor + (query.isEmpty() ? "" : "&" + query));
      page.get("items").forEach(e -> seen.add(e.get("site").asText() + " " + e.get("version")));
      cursor = page.get("next").textValue();
    } while (page.get("more").asBoolean());
    return seen;
  }
}
