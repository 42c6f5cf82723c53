package org.sitemeta.index.search.query;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sitemeta.index.store.database.Sql;
import org.sitemeta.index.terms.Categories;
import org.sitemeta.index.terms.Language;
import org.sitemeta.index.terms.Stemmer;
import org.sitemeta.index.terms.WordList;

/** Finds in the vocabulary what stands for each word of a query. */
final class VocabularyLookup {
  static final int MAX_COMPLETIONS = 5_000;

  /**
   * Where a prefix has too many completions, those that were stored first are taken. They are the
   * common ones, and new words do not displace them between two pages.
   */
  private static final String LOOK_UP =
      """
      select word, language, stem from word where stem = any (?)
      union all select word, language, word from word where word = any (?) and stem is null
      union all (
        select word, '', '' from (
          select ctid as place, word from word where word > ? and word < ? order by word limit %d) w
        order by place limit %d)"""
          .formatted(10 * MAX_COMPLETIONS, MAX_COMPLETIONS);

  private static final String LAST_CHARACTER = Character.toString(Character.MAX_CODE_POINT);

  /** A row of the answer. A completion has no language. */
  private record Entry(String word, String language, String stem) {}

  private VocabularyLookup() {}

  /** Takes the length up to which the searched rows have terms for prefixes. */
  static List<WordForms> formsOf(Connection connection, TextQuery query, int storedPrefix)
      throws SQLException {
    // The language of a query is unknown, so each text's own decides.
    Map<String, Map<Language, String>> stems = new LinkedHashMap<>();
    query.words().forEach(word -> stems.put(word, stemsOf(word)));
    String[] wanted =
        stems.values().stream()
            .flatMap(each -> each.values().stream())
            .distinct()
            .toArray(String[]::new);
    String prefix = query.prefix();
    boolean stored = prefix != null && prefix.length() <= storedPrefix;
    boolean open = prefix != null && !stored && prefix.length() < WordList.MAX_LENGTH;
    Set<String> completions = new LinkedHashSet<>();
    List<Entry> stemmed = new ArrayList<>();
    for (Entry entry :
        Sql.list(
            connection,
            LOOK_UP,
            row -> new Entry(row.getString(1), row.getString(2), row.getString(3)),
            wanted,
            wanted,
            open ? prefix : "",
            open ? prefix + LAST_CHARACTER : "")) {
      if (entry.language.isEmpty()) {
        completions.add(entry.word);
      } else {
        stemmed.add(entry);
      }
    }
    Map<String, List<Long>> categories = Categories.namedIn(query.words(), prefix);
    List<WordForms> forms = new ArrayList<>();
    stems.forEach(
        (word, own) -> {
          boolean last = word.equals(prefix);
          Set<String> longer = new LinkedHashSet<>(last ? completions : Set.of());
          longer.addAll(query.joined().getOrDefault(word, Set.of()));
          forms.add(
              new WordForms(
                  word,
                  inflections(word, own, stemmed),
                  longer,
                  last && stored,
                  categories.getOrDefault(word, List.of())));
        });
    return forms;
  }

  private static Map<Language, String> stemsOf(String word) {
    Map<Language, String> stems = new EnumMap<>(Language.class);
    if (word.length() <= WordList.MAX_LENGTH) {
      for (Language language : Language.values()) {
        stems.put(language, Stemmer.stem(word, language));
      }
    }
    return stems;
  }

  private static Map<Language, Set<String>> inflections(
      String word, Map<Language, String> stems, List<Entry> entries) {
    Map<Language, Set<String>> found = new EnumMap<>(Language.class);
    stems.forEach(
        (language, stem) -> {
          for (Entry entry : entries) {
            if (entry.language.equals(language.code())
                && entry.stem.equals(stem)
                && !entry.word.equals(word)) {
              found.computeIfAbsent(language, key -> new TreeSet<>()).add(entry.word);
            }
          }
        });
    return found;
  }
}
