package org.sitemeta.index.api.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Statement;

/** Writes an adjunct as one named graph of flat JSON-LD, with full IRIs and no context to fetch. */
public final class JsonLdWriter {
  /** The media type. */
  public static final String MEDIA_TYPE = "application/ld+json";

  private static final String TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

  private JsonLdWriter() {}

  /** Returns the document, in UTF-8. */
  public static byte[] write(Adjunct adjunct) {
    AdjunctGraph graph = AdjunctGraph.of(adjunct);
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    document.putObject("@context");
    document.put("@id", graph.name());
    ArrayNode nodes = document.putArray("@graph");
    Map<String, ObjectNode> bySubject = new HashMap<>();
    for (Statement statement : graph.statements()) {
      add(
          statement,
          bySubject.computeIfAbsent(
              statement.getSubject(), id -> nodes.addObject().put("@id", id)));
    }
    return document.toString().getBytes(UTF_8);
  }

  private static void add(Statement statement, ObjectNode node) {
    if (statement.getResource() && statement.getPredicate().equals(TYPE)) {
      node.withArrayProperty("@type").add(statement.getObject());
      return;
    }
    ObjectNode value = node.withArrayProperty(statement.getPredicate()).addObject();
    value.put(statement.getResource() ? "@id" : "@value", statement.getObject());
    if (statement.getLanguage() != null) {
      value.put("@language", statement.getLanguage());
    } else if (statement.getDatatype() != null) {
      value.put("@type", statement.getDatatype());
    }
  }
}
