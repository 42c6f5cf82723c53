package org.sitemeta.index.search.query;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sitemeta.index.terms.Term;
import org.sitemeta.index.terms.Tokenizer;

/**
 * An order of matches. A rank orders a few of them exactly. Tiers order many of them coarsely, by
 * conditions that the index answers without reading the rest.
 */
sealed interface Ranking {
  /** Returns the SQL for a row's rank, an integer. The lowest comes first. */
  String rankOf(String row);

  /** Divides the matches into tiers, best first. Each match is in exactly one. */
  List<TermQuery> tiers(TermQuery all);

  /** No order but that of the key. */
  record None() implements Ranking {
    @Override
    public String rankOf(String row) {
      return "0";
    }

    @Override
    public List<TermQuery> tiers(TermQuery all) {
      return List.of(all);
    }
  }

  /** The more of the words in the title the better; then the sum of the words' weights. */
  record ByWords(List<String> words) implements Ranking {
    /** More than the weights of all of a query's words together. */
    private static final int IN_TITLE = 256 * TextQuery.MAX_WORDS;

    @Override
    public String rankOf(String row) {
      return words.stream()
          .map(
              word ->
                  "coalesce("
                      + (IN_TITLE + " + " + weight(row, Term.TITLE_WORD.of(word)))
                      + (", " + weight(row, Term.OTHER_WORD.of(word)))
                      + ")")
          .collect(Collectors.joining(" + ", "-(", ")"));
    }

    private static String weight(String row, long term) {
      return "get_byte(%s.weights, array_position(%s.terms, '%s'::int8) - 1)"
          .formatted(row, row, Long.toString(term));
    }

    @Override
    public List<TermQuery> tiers(TermQuery all) {
      List<Long> inTitle = words.stream().map(Term.TITLE_WORD::of).toList();
      List<Long> elsewhere = words.stream().map(Term.OTHER_WORD::of).toList();
      var tiers = new ArrayList<TermQuery>();
      // Titles that are just these words, then those with one or two more, then the longer ones.
      int exact = Math.min(words.size(), Tokenizer.LONG_TITLE);
      for (List<Long> lengths :
          List.of(
              lengths(exact, exact),
              lengths(exact + 1, exact + 2),
              lengths(exact + 3, Tokenizer.LONG_TITLE))) {
        if (!lengths.isEmpty()) {
          tiers.add(all.andAll(inTitle).andAny(lengths));
        }
      }
      if (words.size() > 1) {
        tiers.add(all.andAny(inTitle).andAny(elsewhere));
      }
      tiers.add(all.andAll(elsewhere));
      return tiers;
    }

    static List<Long> lengths(int least, int most) {
      return IntStream.rangeClosed(least, Math.min(most, Tokenizer.LONG_TITLE))
          .mapToObj(length -> Term.TITLE_LENGTH.of("" + length))
          .toList();
    }
  }

  /**
   * Orders the inexact matches of a text. Words count as whole in the title, as started there, as
   * whole elsewhere, or as neither; then the shorter title comes first.
   */
  record ByWordForms(TextMatch text) implements Ranking {
    @Override
    public String rankOf(String row) {
      String terms = row + ".terms";
      var sum = new StringJoiner(" + ");
      for (WordForms word : text.words()) {
        sum.add(
            "case when %s then 0 when %s then 1 when %s then 3 else 4 end"
                .formatted(
                    TermCondition.holdsAny(terms, word.whole(Term.TITLE_WORD)),
                    TermCondition.holdsAny(terms, word.othersInTitle()),
                    TermCondition.holdsAny(terms, word.whole(Term.OTHER_WORD))));
      }
      // The first weight is that of the title's words, and falls with their number.
      return "256 * (" + sum + ") - get_byte(" + row + ".weights || '\\x00'::bytea, 0)";
    }

    @Override
    public List<TermQuery> tiers(TermQuery all) {
      TermCondition inTitle = text.inName();
      return List.of(all.and(inTitle), all.and(TermCondition.ANY.andNot(inTitle)));
    }
  }

  /** The nearest first. */
  record ByDistance(GeoCircle circle) implements Ranking {
    private static final double SMALLEST_RING_KM = 1;
    private static final double FURTHEST_KM = 20_100;

    @Override
    public String rankOf(String row) {
      return "(1000 * " + circle.distanceOf(row) + ")::int";
    }

    @Override
    public List<TermQuery> tiers(TermQuery all) {
      var rings = new ArrayList<TermQuery>();
      double outer = Math.min(circle.kilometres(), FURTHEST_KM);
      for (; outer / 4 >= SMALLEST_RING_KM; outer /= 4) {
        rings.add(0, all.inRing(circle.withRadius(outer), outer / 4));
      }
      rings.add(0, all.inRing(circle.withRadius(outer), null));
      return rings;
    }
  }
}
