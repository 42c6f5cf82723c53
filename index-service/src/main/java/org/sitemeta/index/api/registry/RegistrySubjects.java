package org.sitemeta.index.api.registry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.sitemeta.schemas.BundledSchemas;
import org.sitemeta.schemas.BundledSchemas.Version;
import org.sitemeta.schemas.Topic;

/** The bundled schemas as a registry has them: one subject a topic, named after it. */
record RegistrySubjects(Function<Topic, String> topicNames) {
  List<String> names() {
    return Arrays.stream(Topic.values()).map(this::name).sorted().toList();
  }

  String name(Topic topic) {
    return topicNames.apply(topic) + "-value";
  }

  /** Returns a subject's versions, oldest first. */
  List<Version> versions(String subject) {
    List<Version> versions =
        BundledSchemas.versions().stream().filter(v -> name(v.topic()).equals(subject)).toList();
    if (versions.isEmpty()) {
      throw new RegistryError(40401, "Subject '" + subject + "' not found.");
    }
    return versions;
  }

  Version version(String subject, String number) {
    List<Version> versions = versions(subject);
    if (number.equals("latest") || number.equals("-1")) {
      return versions.get(versions.size() - 1);
    }
    if (!number.matches("[1-9][0-9]{0,8}")) {
      throw new RegistryError(42202, "A version is a number from 1, or 'latest'.");
    }
    return last(versions, v -> v.version() == Integer.parseInt(number))
        .orElseThrow(() -> new RegistryError(40402, "Version " + number + " not found."));
  }

  Version withId(String id) {
    return last(BundledSchemas.versions(), v -> Integer.toString(v.id()).equals(id))
        .orElseThrow(() -> new RegistryError(40403, "Schema " + id + " not found."));
  }

  /** Finds a schema, also where a client has dropped the docs or added Java's string hints. */
  Optional<Version> find(String subject, Schema schema) {
    List<Version> versions = versions(subject);
    String form = SchemaNormalization.toParsingForm(schema);
    return last(versions, v -> v.schema().equals(schema))
        .or(() -> last(versions, v -> SchemaNormalization.toParsingForm(v.schema()).equals(form)));
  }

  private static Optional<Version> last(List<Version> versions, Predicate<Version> wanted) {
    return versions.stream().filter(wanted).reduce((earlier, later) -> later);
  }
}
