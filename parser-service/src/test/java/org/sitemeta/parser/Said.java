package org.sitemeta.parser;

import java.util.List;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/** Shows parts of a result as short text, for assertions. */
public final class Said {
  private Said() {}

  public static Adjunct titled(ParseResult result, String title) {
    return result.adjuncts().stream()
        .filter(each -> title.equals(each.getTitle()))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + title + " in " + result));
  }

  /** Returns the objects of the statements whose predicate has this ending. */
  public static List<String> objects(Adjunct adjunct, String ending) {
    return adjunct.getStatements().stream()
        .filter(each -> each.getPredicate().endsWith(ending))
        .map(Statement::getObject)
        .toList();
  }

  /** Returns each statement as {@code subject predicate object}, with literals in quotes. */
  public static List<String> triples(Adjunct adjunct) {
    return adjunct.getStatements().stream().map(Said::triple).toList();
  }

  /** Returns each contact as {@code role:name}. */
  public static List<String> contacts(Adjunct adjunct) {
    return adjunct.getContacts().stream()
        .map(each -> each.getRole() + ':' + each.getName())
        .toList();
  }

  /** Returns each of an adjunct's links as {@code rel href}. */
  public static List<String> links(Adjunct adjunct) {
    return adjunct.getLinks().stream().map(each -> each.getRel() + ' ' + each.getHref()).toList();
  }

  /** Returns the documents that a result leads to, with {@code refer} before another party's. */
  public static List<String> leads(ParseResult result) {
    return result.links().stream()
        .map(each -> (each.getReference() ? "refer " : "") + each.getUrl())
        .toList();
  }

  /** Returns each diagnostic as {@code severity code@line}. */
  public static List<String> reports(ParseResult result) {
    return result.diagnostics().stream()
        .map(each -> each.getSeverity() + ' ' + each.getCode() + '@' + each.getLine())
        .toList();
  }

  private static String triple(Statement statement) {
    String object =
        statement.getResource() ? statement.getObject() : '"' + statement.getObject() + '"';
    return statement.getSubject()
        + ' '
        + statement.getPredicate()
        + ' '
        + object
        + (statement.getDatatype() == null ? "" : "^^" + statement.getDatatype())
        + (statement.getLanguage() == null ? "" : "@" + statement.getLanguage());
  }
}
