package org.sitemeta.index.search.ordered;

import org.sitemeta.index.search.query.TermCondition;

/**
 * What a row must meet.
 *
 * @param rest SQL without parameters, for what no term decides. No index may take it
 */
public record RowCondition(TermCondition terms, String rest) {
  public RowCondition(TermCondition terms) {
    this(terms, "true");
  }

  public RowCondition and(TermCondition more) {
    return new RowCondition(terms.and(more), rest);
  }
}
