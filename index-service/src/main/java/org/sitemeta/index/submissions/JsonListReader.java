package org.sitemeta.index.submissions;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sitemeta.index.submissions.LineReader.Line;
import org.sitemeta.index.submissions.SubmissionMessage.Entry;
import org.sitemeta.index.submissions.SubmissionMessage.Refused;
import org.sitemeta.schemas.Submission;

/** Reads submissions in JSON: objects or strings, alone, in an array, or one a line. */
public final class JsonListReader {
  private static final String CUT_OFF = "the JSON is cut off";
  private static final String NOT_JSON = "not valid JSON: ";
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .build();

  private final Submission options;
  private final Consumer<? super Entry> sink;

  JsonListReader(Submission options, Consumer<? super Entry> sink) {
    this.options = options;
    this.sink = sink;
  }

  public static boolean isSyntaxFault(String reason) {
    return reason.startsWith(CUT_OFF) || reason.startsWith(NOT_JSON);
  }

  void readDocument(Reader text) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      try {
        readValues(parser, 0);
      } catch (JsonProcessingException e) {
        int line = parser.currentLocation().getLineNr();
        sink.accept(new Refused(line, "", reason(e) + "; nothing after it was read"));
      }
    }
  }

  /** Reads each line alone, so that a broken one costs no other. */
  void readLines(LineReader lines) throws IOException {
    for (Line line = lines.next(); line != null; line = lines.next()) {
      String text = LineReader.trim(line.text());
      if (line.tooLong()) {
        sink.accept(TextListReader.tooLong(line));
      } else {
        try (JsonParser parser = JSON.createParser(text)) {
          readValues(parser, line.number() - 1);
        } catch (JsonProcessingException e) {
          sink.accept(new Refused(line.number(), text, reason(e)));
        }
      }
    }
  }

  private void readValues(JsonParser parser, int linesBefore) throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
        int line = linesBefore + parser.currentTokenLocation().getLineNr();
        sink.accept(entry(line, JSON.readTree(parser)));
      }
    }
  }

  private Entry entry(int line, JsonNode value) {
    Submission submission;
    try {
      submission =
          value.isTextual()
              ? SubmissionMessage.withTarget(options, LineReader.trim(value.textValue()))
              : submission(value);
    } catch (IllegalArgumentException e) {
      return new Refused(line, value.toString(), String.valueOf(e.getMessage()));
    }
    Entry entry = SubmissionMessage.check(line, submission.getTarget(), submission);
    return entry instanceof Refused refused && !value.isTextual()
        ? new Refused(line, value.toString(), refused.reason())
        : entry;
  }

  private Submission submission(JsonNode object) {
    if (!object.isObject()) {
      throw new IllegalArgumentException("expected an object with a \"target\", or a string");
    }
    Map<String, JsonNode> fields = new HashMap<>();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (!field.getValue().isNull()) {
        fields.put(CsvHeader.plain(field.getKey()), field.getValue());
      }
    }
    JsonNode target =
        CsvHeader.TARGET_NAMES.stream()
            .filter(fields::containsKey)
            .findFirst()
            .map(fields::get)
            .orElseThrow(() -> new IllegalArgumentException("the object has no \"target\""));
    if (!target.isTextual()) {
      throw new IllegalArgumentException(
          "\"target\" must be one string; send many as an array of strings or objects");
    }
    Submission submission = SubmissionOptionsParser.override(options, name -> text(name, fields));
    submission.setTarget(LineReader.trim(target.textValue()));
    return submission;
  }

  private static @Nullable String text(String name, Map<String, JsonNode> fields) {
    JsonNode value = fields.get(CsvHeader.plain(name));
    // Avro's own JSON wraps a nullable string.
    if (value != null && value.size() == 1 && value.has("string")) {
      value = value.get("string");
    }
    if (value != null && value.isContainerNode()) {
      throw new IllegalArgumentException("\"" + name + "\" must be a single value");
    }
    return value == null ? null : value.asText();
  }

  private static String reason(JsonProcessingException fault) {
    return fault instanceof JsonEOFException
            || fault.getOriginalMessage().startsWith("Unexpected end-of-input")
        ? CUT_OFF
        : NOT_JSON + fault.getOriginalMessage().replaceFirst("(?s) \\(for .*", "");
  }
}
