package org.sitemeta.index.api.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.sitemeta.common.content.PlainJson;
import org.sitemeta.index.api.rdf.NQuadsWriter;

/** The kinds of file that adjuncts are exported as. */
enum ExportFormat {
  JSON_LINES("jsonl", "jsonl", "application/x-ndjson"),
  CSV("csv", "csv", "text/csv; charset=utf-8"),
  N_QUADS("nquads", "nq", NQuadsWriter.MEDIA_TYPE),
  AVRO("avro", "avro", "application/avro");

  final String label;
  final String extension;
  final String mediaType;

  ExportFormat(String label, String extension, String mediaType) {
    this.label = label;
    this.extension = extension;
    this.mediaType = mediaType;
  }

  static Optional<ExportFormat> labelled(String label) {
    return Arrays.stream(values()).filter(format -> format.label.equals(label)).findAny();
  }

  /** Writes the file's header, if it has one, and returns the writer of the rest. */
  AdjunctWriter open(OutputStream out) throws IOException {
    return switch (this) {
      case JSON_LINES -> adjunct -> out.write((PlainJson.of(adjunct) + '\n').getBytes(UTF_8));
      case CSV -> new CsvWriter(out);
      case N_QUADS -> adjunct -> out.write(NQuadsWriter.write(adjunct));
      case AVRO -> new AvroWriter(out);
    };
  }
}
