package org.sitemeta.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Every schema version that was ever released, under ids that never change. */
public final class BundledSchemas implements SchemaIds {
  /** Grows with each release that adds a schema version. Services mark their messages with it. */
  public static final int RELEASE = 2;

  /** Append only: stored messages carry these ids. */
  private static final List<Version> VERSIONS =
      List.of(
          new Version(1, Topic.RECORDS, 1),
          new Version(2, Topic.STATUSES, 1),
          new Version(3, Topic.SUBMISSIONS, 1),
          new Version(4, Topic.DEAD_LETTERS, 1),
          new Version(5, Topic.VISITS, 1),
          new Version(6, Topic.DOCUMENTS, 1),
          new Version(7, Topic.PARSED, 1),
          new Version(8, Topic.PROFILES, 1),
          new Version(9, Topic.VISITS, 2),
          new Version(10, Topic.DOCUMENTS, 2),
          new Version(11, Topic.PARSED, 2),
          new Version(12, Topic.SUBMISSIONS, 2),
          new Version(13, Topic.ARCHIVES, 1));

  public static final BundledSchemas INSTANCE = new BundledSchemas();

  private final Map<Version, Schema> parsed = new ConcurrentHashMap<>();

  /** One version of one topic's value schema. */
  public record Version(int id, Topic topic, int version) {
    /** Returns the schema as it is published, free of Java hints. */
    public Schema schema() {
      return INSTANCE.parsed.computeIfAbsent(this, Version::load);
    }

    String file() {
      return "bundled/" + topic.suffix() + "-" + version + ".avsc";
    }

    private Schema load() {
      try (InputStream in = BundledSchemas.class.getResourceAsStream(file())) {
        byte[] text = Objects.requireNonNull(in, file()).readAllBytes();
        return new Schema.Parser().parse(new String(text, StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private BundledSchemas() {}

  /** Returns all versions, oldest first. */
  public static List<Version> versions() {
    return VERSIONS;
  }

  /** Returns the version that this release writes. */
  public static Version latest(Topic topic) {
    for (int i = VERSIONS.size() - 1; i >= 0; i--) {
      if (VERSIONS.get(i).topic() == topic) {
        return VERSIONS.get(i);
      }
    }
    throw new IllegalStateException("no bundled schema for " + topic);
  }

  @Override
  public int idOf(Topic topic) {
    return latest(topic).id();
  }

  @Override
  public @Nullable Schema schemaOf(int id) {
    return VERSIONS.stream().filter(v -> v.id() == id).findAny().map(Version::schema).orElse(null);
  }
}
