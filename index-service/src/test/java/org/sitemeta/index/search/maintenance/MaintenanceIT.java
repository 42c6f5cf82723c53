package org.sitemeta.index.search.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.api.profiles.StoredProfiles.profile;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.sitemeta.index.api.profiles.StoredProfiles;
import org.sitemeta.index.search.query.StoredIndex;
import org.sitemeta.index.store.database.Database;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.store.words.VocabularyWriter;
import org.sitemeta.index.terms.Language;
import org.sitemeta.index.terms.Term;
import org.sitemeta.index.terms.TextTerms;
import org.sitemeta.index.terms.WordList;
import org.sitemeta.schemas.Facet;

/** The index's own workers run beside these steps, as those of a second replica would. */
class MaintenanceIT {
  private static final int ADJUNCTS = RebuiltTable.ROWS_PER_STEP + 100;

  private final StoredIndex index = StoredProfiles.emptyIndex();
  private final Database database = index.database();

  @Test
  void aRebuildGoesOnWhereItStoppedPublishesNothingAndLetsSearchAnswer() throws SQLException {
    storeAsTheReleaseDid();
    long published =
        count("select count(*) + (select last_value from outbox_id_seq) from profile_change");
    assertThat(found("q=muhle")).isEqualTo(ADJUNCTS);
    assertThat(found("q=muhlen")).isZero();

    try (Connection crashing = database.session("test")) {
      crashing.setAutoCommit(false);
      Sql.update(crashing, "insert into term_rebuild values ('adjunct', '{\"\",\"\"}')");
      TermRebuild.step(crashing);
      crashing.commit();
      assertThat(found("q=muhlen")).isGreaterThanOrEqualTo(RebuiltTable.ROWS_PER_STEP);
      if (TermRebuild.step(crashing)) {
        assertThat(BackgroundStep.run(database, TermRebuild::step))
            .as("the other replica")
            .isFalse();
      }
      assertThat(found("q=muhle")).isEqualTo(ADJUNCTS);
    }
    update("insert into term_rebuild values ('profile', '{\"\"}')");
    repeatUntil(TermRebuild::step, "select count(*) from term_rebuild");

    assertThat(found("q=muhlen")).isEqualTo(ADJUNCTS);
    assertThat(found("category=restaurants")).isEqualTo(ADJUNCTS);
    assertThat(index.json("/v1/profiles?q=granaries").findValuesAsText("site"))
        .containsExactly("granary.test");
    assertThat(count("select max(version) from adjunct")).isEqualTo(1);
    assertThat(
            count("select count(*) + (select last_value from outbox_id_seq) from profile_change"))
        .isEqualTo(published);
  }

  @Test
  void aWordGoesWithTheLastRowThatHoldsItAndComesBackWithTheNext() {
    // The second write finds the words stored, and remembers that.
    for (int i = 0; i < 2; i++) {
      index.put(
          adjunct("gone").setTitle("Zither Yurt Xylophone"),
          adjunct("stays").setDescription("yurt"));
    }
    StoredProfiles.put(index, profile("x.test").setName("Xylophone"));
    update("delete from adjunct where adjunct_id = 'gone'; select pg_stat_force_next_flush()");

    repeatUntil(
        index.bean(VocabularySweep.class)::step, "select count(*) from word where word = 'zither'");

    assertThat(found("q=yurts")).isEqualTo(1);
    assertThat(index.json("/v1/profiles?q=xylo").get("items")).hasSize(1);
    index.put(adjunct("new").setTitle("Zither"));
    assertThat(found("q=zithers")).isEqualTo(1);
  }

  @Test
  void aWordThatAWriterHasSeenIsNotDeletedBeforeItsRowIsCommitted() throws SQLException {
    try (Connection writer = database.session("test")) {
      writer.setAutoCommit(false);
      Sql.one(writer, "select lock_vocabulary()", row -> true);
      update(
          "insert into word values ('zzz', 'en', null); update word_control set swept_up_to = 'zz'");

      BackgroundStep.run(database, index.bean(VocabularySweep.class)::step);

      assertThat(count("select count(*) from word where word = 'zzz'")).isEqualTo(1);
    }
  }

  @Test
  void wordsOfATransactionThatIsRolledBackAreStoredByTheNext() throws SQLException {
    var words = new WordList();
    new TextTerms("en", "shop.test", words).addText("quagga");
    try (Connection writer = database.session("test")) {
      writer.setAutoCommit(false);
      VocabularyWriter.add(writer, words);
      VocabularyWriter.add(writer, words);
      writer.rollback();
    }
    index.put(adjunct("a").setTitle("Quagga"));
    assertThat(found("q=quaggas")).isEqualTo(1);
  }

  /** The release stored neither words, nor terms for languages and categories. */
  private void storeAsTheReleaseDid() {
    List<Facet> naics = List.of(new Facet("naics", List.of("72", "722")));
    index.put(
        IntStream.range(0, ADJUNCTS)
            .mapToObj(n -> adjunct("a" + n).setLanguage("de").setTitle("Mühle").setFacets(naics))
            .toList());
    StoredProfiles.put(index, profile("granary.test"));
    update(
        """
        update adjunct set terms = array_remove(array_remove(terms, '%d'), '%d');
        update profile set terms = '{}'; delete from word; update word_control set epoch = default"""
            .formatted(Language.GERMAN.term(), Term.CATEGORY.of("Restaurant")));
  }

  private void repeatUntil(Database.Work<Boolean> step, String countsNothing) {
    Awaitility.await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> {
              BackgroundStep.run(database, step);
              return count(countsNothing) == 0;
            });
  }

  private int found(String query) {
    return index.json("/v1/facets?" + query).get("counted").asInt();
  }

  private long count(String sql) {
    return database.transaction(c -> Sql.one(c, sql, row -> row.getLong(1)));
  }

  private void update(String sql) {
    database.transaction(c -> Sql.update(c, sql));
  }
}
