package org.sitemeta.parser.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.sitemeta.common.identity.Roles;
import org.sitemeta.parser.Parser;
import org.sitemeta.parser.html.markup.Vocabulary;
import org.sitemeta.parser.record.Options;
import org.sitemeta.parser.record.ParseInput;
import org.sitemeta.parser.record.ParseResult;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Diagnostic;
import org.sitemeta.schemas.SourceLink;

/** Reads pieces of markup as a site's home page. */
public final class Pages {
  public static final String URL = "https://shop.test/";

  /** The tests of the syntaxes look at their adjuncts alone. */
  public static final Options MARKUP_ONLY = Options.DEFAULT.withoutFormat("html");

  /** What came of a page. */
  public record Read(
      String outcome,
      List<Adjunct> adjuncts,
      List<SourceLink> links,
      List<Diagnostic> diagnostics) {

    public Adjunct only() {
      assertThat(adjuncts).as("adjuncts, with %s", diagnostics).hasSize(1);
      return adjuncts.get(0);
    }

    public List<String> codes() {
      return diagnostics.stream().map(Diagnostic::getCode).toList();
    }
  }

  private Pages() {}

  public static Read read(String markup) {
    return read(markup, Roles.HOME, MARKUP_ONLY);
  }

  public static Read read(String markup, String role, Options options) {
    byte[] bytes = ("<!doctype html>" + markup).getBytes(UTF_8);
    return read(new ParseInput(bytes, URL, null, "text/html", null, role), options);
  }

  static Read read(byte[] bytes, String url, String contentType) {
    return read(new ParseInput(bytes, url, null, contentType, null, Roles.HOME), MARKUP_ONLY);
  }

  static Read read(ParseInput input, Options options) {
    ParseResult result = new Parser(options).parse(input);
    if (result.fault() != null) {
      throw new AssertionError(result.message(), result.fault());
    }
    return new Read(
        result.outcome().text(), result.adjuncts(), result.links(), result.diagnostics());
  }

  /** A JSON-LD block, from JSON written with single quotes. */
  public static String script(String json) {
    return "<script type=\"application/ld+json\">" + json.replace('\'', '"') + "</script>";
  }

  public static Adjunct jsonLd(String json) {
    return read(script(json)).only();
  }

  /** The hours of an adjunct's one place, each as {@code mon 09:00-17:00}. */
  public static String hours(Adjunct adjunct) {
    assertThat(adjunct.getPlaces()).hasSize(1);
    return adjunct.getPlaces().get(0).getHours().stream()
        .map(hours -> hours.getDay() + " " + hours.getOpens() + "-" + hours.getCloses())
        .collect(Collectors.joining(", "));
  }

  /** Each statement as its predicate's last part and its object. */
  public static List<String> said(Adjunct adjunct) {
    return adjunct.getStatements().stream()
        .map(
            statement ->
                Vocabulary.localName(statement.getPredicate()) + " " + statement.getObject())
        .toList();
  }
}
