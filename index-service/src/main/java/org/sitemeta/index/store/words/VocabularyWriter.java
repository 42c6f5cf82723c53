package org.sitemeta.index.store.words;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.terms.Stemmer;
import org.sitemeta.index.terms.WordList;
import org.sitemeta.index.terms.WordList.Word;

/** Adds words to the table {@code word}, in the transaction that stores the rows that hold them. */
public final class VocabularyWriter {
  private static final int CACHE_BITS = 18;

  /**
   * Words that are known to be stored, in 2 MB: a newcomer takes the place of another. An entry is
   * a word's hash mixed with the vocabulary's epoch, so it holds for one database and one epoch.
   */
  private static final AtomicLongArray STORED = new AtomicLongArray(1 << CACHE_BITS);

  private static final String FIND =
      """
      select n - 1, found.xmin <> pg_current_xact_id()::xid
      from unnest(?::text[], ?::text[]) with ordinality as wanted (word, language, n),
        lateral (select xmin from word w
          where w.word = wanted.word collate "C" and w.language = wanted.language limit 1) found""";

  private record Found(int index, boolean committed) {}

  private VocabularyWriter() {}

  /** Stores those of the words that are new. */
  public static void add(Connection connection, WordList list) throws SQLException {
    if (list.words().isEmpty()) {
      return;
    }
    long epoch = Sql.one(connection, "select lock_vocabulary()", row -> row.getLong(1));
    List<Word> unknown = new ArrayList<>();
    for (Word word : list.words()) {
      long entry = word.hash() ^ epoch;
      if (STORED.get(slotOf(entry)) != entry) {
        unknown.add(word);
      }
    }
    List<Word> absent = unknown.isEmpty() ? unknown : absent(connection, unknown, epoch);
    if (!absent.isEmpty()) {
      Sql.update(
          connection,
          "insert into word select * from unnest(?::text[], ?::text[], ?::text[])",
          texts(absent),
          languages(absent),
          absent.stream().map(VocabularyWriter::stem).toArray(String[]::new));
    }
  }

  private static List<Word> absent(Connection connection, List<Word> words, long epoch)
      throws SQLException {
    var present = new BitSet(words.size());
    for (Found found :
        Sql.list(
            connection,
            FIND,
            row -> new Found(row.getInt(1), row.getBoolean(2)),
            texts(words),
            languages(words))) {
      present.set(found.index);
      // What this transaction has added may yet be rolled back.
      if (found.committed) {
        long entry = words.get(found.index).hash() ^ epoch;
        STORED.lazySet(slotOf(entry), entry);
      }
    }
    present.flip(0, words.size());
    return present.stream().mapToObj(words::get).toList();
  }

  private static int slotOf(long entry) {
    return (int) (entry >>> (Long.SIZE - CACHE_BITS));
  }

  private static @Nullable String stem(Word word) {
    String stem = Stemmer.stem(word.text(), word.language());
    return stem.equals(word.text()) ? null : stem;
  }

  private static String[] texts(List<Word> words) {
    return words.stream().map(Word::text).toArray(String[]::new);
  }

  private static String[] languages(List<Word> words) {
    return words.stream().map(word -> word.language().code()).toArray(String[]::new);
  }
}
