package org.sitemeta.parser.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sitemeta.parser.Samples;
import org.sitemeta.schemas.Adjunct;

class HashesTest {
  /** The key, the source, and what the index sets. Of finalUrl only the host counts. */
  private static final Set<String> NOT_CONTENT =
      Set.of("domain", "adjunctId", "sourceUrl", "finalUrl", "version", "changedAt");

  /** Comes from the schema, so that a field which is added later is tried too. */
  static Stream<String> fieldsOfTheContent() {
    return paths(Adjunct.getClassSchema(), "")
        .map(path -> path.substring(1))
        .filter(path -> !NOT_CONTENT.contains(path));
  }

  @ParameterizedTest
  @MethodSource("fieldsOfTheContent")
  void aChangeOfAnyFieldChangesTheChangeHash(String path) {
    assertThat(entry(path, "id").contentHash()).isNotEqualTo(entry("nothing", "id").contentHash());
  }

  @Test
  void anItemWithAnIdentityKeepsItsIdWhenItChanges() {
    assertThat(entry("title", "id").adjunct().getAdjunctId())
        .isEqualTo(entry("nothing", "id").adjunct().getAdjunctId());
  }

  @Test
  void idsThatComeFromContentAndChangeHashesAreThoseThatAreStored() {
    String feed =
        """
        {"version": "https://jsonfeed.org/version/1.1", "title": "Kiln", "language": "en", "items": [
          {"title": "No id", "content_text": "Plain", "tags": ["a", "ü"], "authors": [{"name": "A"}],
           "external_url": "/x", "date_published": "2024-03-05T14:30:00Z"},
          {"title": "Half a pair \\ud83d", "content_text": "A \\u0000 too"},
          {"id": "twin", "title": "One"}, {"id": "twin", "title": "Two"}]}
        """;
    String template =
        "Template-Type: ORGANIZATION\nURI: /a\nTitle: A\n\nTemplate-Type: DOCUMENT\nTitle: B\nKeywords: c, d\n";

    assertThat(
            Stream.of(feed, template)
                .flatMap(text -> Samples.fetched("https://kiln.test/a", text).entries().stream()))
        .extracting(
            entry -> entry.adjunct().getAdjunctId() + " " + Long.toHexString(entry.contentHash()))
        .containsExactly(
            "2bs1u65hksq5df0qiu8dme2oqthj f528b8fcdc01be44",
            "2bs1u65hkvc5gec9oj0r21mba378 20f266d001ffb25e",
            "2bs1u65hca7cnvk8g8cc50kiesrd b69bcfe84d7a65d7",
            "2bs1u65hepin0sn0qlpj83d4ip3l 717ee4af32119fd3",
            "2bs1u65h96qf0fjqtn006ecjlpq9 5c02a3384bdf4cdd",
            "2bs1u65hvgl37ekne6ver24nigr7 e12cbbee4b7d6231",
            "2bs1u65ht2dd29k1ss54s75tk8b2 1c938db1fd18500a");
  }

  @Test
  void theIdentityHashOfEveryFieldIsFrozen() {
    Adjunct adjunct = (Adjunct) fill(new Adjunct(), "", "");

    assertThat(IdentityHash.of(adjunct, "parent")).isEqualTo(-828387607266426483L);
  }

  /** Finishes an adjunct that has a value in every field, and another value at one path. */
  private static ParseResult.Entry entry(String changed, String identity) {
    AdjunctDraft draft = new AdjunctDraft("", "", 0).identity(identity);
    fill(draft.adjunct, "", "." + changed);
    AdjunctDraft parent =
        new AdjunctDraft("rss", "channel", 0).identity(changed.equals("parentId") ? "b" : "a");
    ParseContext context =
        new ParseContext(
            ParseInput.file(new byte[0], "https://kiln.test/", null),
            Options.DEFAULT,
            LinkTypes.NONE);
    context.add(draft.parent(parent));
    context.add(parent);
    return context.result().entries().get(0);
  }

  private static Stream<String> paths(Schema schema, String path) {
    return switch (schema.getType()) {
      case RECORD ->
          schema.getFields().stream()
              .flatMap(field -> paths(field.schema(), path + '.' + field.name()));
      case ARRAY -> paths(schema.getElementType(), path);
      default -> Stream.of(path);
    };
  }

  private static IndexedRecord fill(IndexedRecord record, String path, String changed) {
    for (Schema.Field field : record.getSchema().getFields()) {
      record.put(field.pos(), value(field.schema(), path + '.' + field.name(), changed));
    }
    return record;
  }

  private static Object value(Schema schema, String path, String changed) {
    long number = path.equals(changed) ? 2 : 1;
    return switch (schema.getType()) {
      case UNION -> value(schema.getTypes().get(1), path, changed);
      case RECORD ->
          fill((IndexedRecord) SpecificData.get().newRecord(null, schema), path, changed);
      case ARRAY -> new ArrayList<>(List.of(value(schema.getElementType(), path, changed)));
      case STRING -> path + number;
      case DOUBLE -> Double.valueOf((double) number);
      case BOOLEAN -> Boolean.valueOf(number == 1);
      case LONG ->
          schema.getLogicalType() == null ? Long.valueOf(number) : Instant.ofEpochMilli(number);
      default -> throw new AssertionError("no value for " + schema);
    };
  }
}
