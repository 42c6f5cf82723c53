package org.sitemeta.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaFormatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BundledSchemasTest {
  @ParameterizedTest
  @EnumSource
  void theLatestBundledSchemaIsTheCompiledOne(Topic topic) throws IOException {
    String plain =
        compiled(topic)
            .toString()
            .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"");
    String expected = SchemaFormatter.format("json/pretty", new Schema.Parser().parse(plain));
    BundledSchemas.Version latest = BundledSchemas.latest(topic);
    Path copy = Path.of("target", latest.file());
    Files.createDirectories(copy.getParent());
    Files.writeString(copy, expected + "\n");

    assertThat(SchemaFormatter.format("json/pretty", latest.schema()))
        .as("a changed schema needs a new version in BundledSchemas; its text is in %s", copy)
        .isEqualTo(expected)
        .doesNotContain("avro.java");
  }

  @Test
  void everySchemaIsFullyCompatibleWithEveryEarlierVersion() {
    for (BundledSchemas.Version version : BundledSchemas.versions()) {
      Schema now = compiled(version.topic());
      assertCanRead(now, version.schema());
      assertCanRead(version.schema(), now);
    }
  }

  @Test
  void idsAreUnique() {
    assertThat(BundledSchemas.versions().stream().map(BundledSchemas.Version::id))
        .doesNotHaveDuplicates();
  }

  private static void assertCanRead(Schema reader, Schema writer) {
    assertThat(
            SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities())
        .isEmpty();
  }

  private static Schema compiled(Topic topic) {
    return switch (topic) {
      case SUBMISSIONS -> Submission.getClassSchema();
      case VISITS -> Visit.getClassSchema();
      case DOCUMENTS -> Document.getClassSchema();
      case PARSED -> Parsed.getClassSchema();
      case RECORDS -> Adjunct.getClassSchema();
      case STATUSES -> DomainStatus.getClassSchema();
      case DEAD_LETTERS -> DeadLetter.getClassSchema();
      case PROFILES -> Profile.getClassSchema();
      case ARCHIVES -> Archive.getClassSchema();
    };
  }
}
