package org.sitemeta.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;

/** Compatibility is checked against the bundled files, so these must stay what was released. */
class ReleasedSchemasTest {
  /** Append only: id, file, and the fingerprint of the schema's parsing form. */
  private static final List<String> RELEASED =
      List.of(
          "1 bundled/records-1.avsc a2502d28f035b870",
          "2 bundled/statuses-1.avsc 5236adfd00f1aca3",
          "3 bundled/submissions-1.avsc dcf115920b179af0",
          "4 bundled/dead-letters-1.avsc f0b236d55a03123b",
          "5 bundled/visits-1.avsc b80183c340e36062",
          "6 bundled/documents-1.avsc 3877bb73804e4941",
          "7 bundled/parsed-1.avsc c9981c982a4a571f",
          "8 bundled/profiles-1.avsc 8ae54937e0f11e3d",
          "9 bundled/visits-2.avsc cba5695f6133bb89",
          "10 bundled/documents-2.avsc f298fe4a6cf7b5cd",
          "11 bundled/parsed-2.avsc 76ba755223545da0",
          "12 bundled/submissions-2.avsc 2c3123fcfb347cd9",
          "13 bundled/archives-1.avsc c1a59c6df4f0fc64");

  @Test
  void noReleasedSchemaIsEditedDroppedOrGivenAnotherId() {
    assertThat(BundledSchemas.versions())
        .map(
            version ->
                "%d %s %016x"
                    .formatted(
                        version.id(),
                        version.file(),
                        SchemaNormalization.parsingFingerprint64(version.schema())))
        .as("a change to a schema needs a new version, and a new line here")
        .isEqualTo(RELEASED);
  }
}
