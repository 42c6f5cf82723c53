package org.sitemeta.index.api.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sitemeta.index.search.query.StoredIndex.adjunct;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/** Reads what we write with Apache Jena. */
class RdfTest {
  private static final String PAGE = "http://shop.test/";
  private static final String NAME = "http://schema.org/name";
  private static final String TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
  private static final String DATE = "http://www.w3.org/2001/XMLSchema#date";
  private static final Node GRAPH = NodeFactory.createURI("urn:sitemeta:adjunct:shop.test/a");

  @Test
  void bothSyntaxesGiveTheSameGraph() {
    String text = "\"Café\" \\ \n\t\0\u2028😀";
    Adjunct adjunct =
        saying(
            new Statement(PAGE, NAME, text, false, null, "fr"),
            new Statement(PAGE, NAME, "2020-01-01", false, DATE, null),
            new Statement(PAGE, TYPE, "http://schema.org/Store", true, null, null),
            new Statement(PAGE, NAME, "_:b 1", true, null, null),
            new Statement("_:b 1", NAME, "_:not a node", false, null, null));
    assertThat(quadsOfBoth(adjunct))
        .hasSize(5)
        .extracting(Quad::getObject)
        .contains(NodeFactory.createLiteralLang(text, "fr"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "name",
        "units:kg",
        "@id",
        "http://shop.test/a b<c>\"{d}|^`\\",
        "http://shop.test/100%?a[]=%zz#b#c",
        "http://[::1]/é\n",
        "x:",
        "http://",
        "http:page",
        "http://shop.test:port/",
        "http://a@b@shop.test/",
        "urn:x",
        "http://{host}/"
      })
  void aLooseIriOrLanguageCostsNoStatement(String loose) {
    Adjunct adjunct =
        saying(
            new Statement(loose, loose, loose, true, null, null),
            new Statement(PAGE, NAME, "typed", false, loose, null),
            new Statement(PAGE, NAME, "tagged", false, null, loose));
    assertThat(quadsOfBoth(adjunct)).hasSize(3);
  }

  @Test
  void theBlankNodesOfTwoAdjunctsStayApartInOneFile() {
    Adjunct one = saying(new Statement("_:b0", NAME, "x", false, null, null));
    Adjunct other = Adjunct.newBuilder(one).setAdjunctId("b").build();
    String file =
        new String(NQuadsWriter.write(one), UTF_8) + new String(NQuadsWriter.write(other), UTF_8);
    assertThat(read(file, Lang.NQUADS).stream().map(Quad::getSubject).distinct()).hasSize(2);
  }

  private static Adjunct saying(Statement... statements) {
    return adjunct("a").setStatements(List.of(statements)).build();
  }

  private static List<Quad> quadsOfBoth(Adjunct adjunct) {
    DatasetGraph quads = read(new String(NQuadsWriter.write(adjunct), UTF_8), Lang.NQUADS);
    DatasetGraph json = read(new String(JsonLdWriter.write(adjunct), UTF_8), Lang.JSONLD);
    assertThat(json.getGraph(GRAPH).isIsomorphicWith(quads.getGraph(GRAPH)))
        .as("%s is %s", json, quads)
        .isTrue();
    return quads.stream().filter(quad -> quad.getGraph().equals(GRAPH)).toList();
  }

  private static DatasetGraph read(String text, Lang syntax) {
    return RDFParser.fromString(text, syntax)
        .strict(true)
        .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
        .toDatasetGraph();
  }
}
