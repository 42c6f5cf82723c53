package org.sitemeta.index.api.files;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sitemeta.index.api.rdf.NQuadsWriter;

/** The kinds of file that are written. */
public enum FileFormat {
  JSON_LINES("jsonl", "jsonl", "application/x-ndjson"),
  CSV("csv", "csv", "text/csv; charset=utf-8"),
  N_QUADS("nquads", "nq", NQuadsWriter.MEDIA_TYPE),
  AVRO("avro", "avro", "application/avro"),
  PARQUET("parquet", "parquet", FileFormat.PARQUET_TYPE),
  XLSX("xlsx", "xlsx", FileFormat.XLSX_TYPE),
  GEOJSON("geojson", "geojson", FileFormat.GEOJSON_TYPE);

  public static final String GEOJSON_TYPE = "application/geo+json";
  public static final String PARQUET_TYPE = "application/vnd.apache.parquet";
  public static final String XLSX_TYPE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  private final String label;
  private final String extension;
  private final String mediaType;

  FileFormat(String label, String extension, String mediaType) {
    this.label = label;
    this.extension = extension;
    this.mediaType = mediaType;
  }

  public static Optional<FileFormat> labelled(String label) {
    return Arrays.stream(values()).filter(format -> format.label.equals(label)).findAny();
  }

  /** Returns the labels of some formats, for a message. */
  public static String labels(Collection<FileFormat> formats) {
    return formats.stream().sorted().map(FileFormat::label).collect(Collectors.joining(", "));
  }

  /** Returns the name that {@code as} takes. */
  public String label() {
    return label;
  }

  public String extension() {
    return extension;
  }

  public String mediaType() {
    return mediaType;
  }

  public boolean isBinary() {
    return this == AVRO || this == PARQUET || this == XLSX;
  }
}
