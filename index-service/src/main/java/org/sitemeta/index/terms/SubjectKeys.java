package org.sitemeta.index.terms;

import java.util.List;
import org.sitemeta.common.identity.WebUrl;

/** Compares subjects as sources are compared, so that publishers need not spell a URL alike. */
public final class SubjectKeys {
  private SubjectKeys() {}

  /**
   * Returns the term that asks for a subject. Without a fragment, it finds any part of the page.
   */
  public static long termOf(String subject) {
    return termsOf(subject).get(0);
  }

  /** Returns the term of the subject itself, then that of its page if it names only a part. */
  static List<Long> termsOf(String subject) {
    WebUrl url = WebUrl.find(subject);
    if (url == null) {
      return List.of(Term.SUBJECT.of(subject));
    }
    String page = url.sourceKey();
    int hash = subject.indexOf('#');
    return (hash < 0 || hash == subject.length() - 1)
        ? List.of(Term.SUBJECT.of(page))
        : List.of(Term.SUBJECT.of(page + subject.substring(hash)), Term.SUBJECT.of(page));
  }
}
