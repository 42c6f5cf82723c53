package org.sitemeta.parser.record;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import org.sitemeta.common.text.Truncation;
import org.sitemeta.parser.text.Utf8;
import org.sitemeta.schemas.Adjunct;
import org.sitemeta.schemas.Link;
import org.sitemeta.schemas.Statement;

/**
 * Cuts an adjunct down to a size. Long texts are shortened, and each list keeps its first elements.
 * The title, subject and main link come first, and the statements get the room that is left.
 */
final class AdjunctShrinker {
  private static final int MAX_TEXT = 32_000;

  /** No less than {@link AdjunctDigest} counts for a field beside its text. */
  private static final int FIELD_BYTES = 11;

  private final int maxText;
  private long room;

  private AdjunctShrinker(int maxBytes) {
    // A character takes up to three bytes.
    maxText = Math.min(MAX_TEXT, maxBytes / 24);
    room = maxBytes;
  }

  static void shrink(Adjunct adjunct, int maxBytes) {
    new AdjunctShrinker(maxBytes).shrink(adjunct);
  }

  private void shrink(Adjunct adjunct) {
    adjunct.setTitle(shorten(adjunct.getTitle()));
    adjunct.setDescription(shorten(adjunct.getDescription()));
    if (summarySize(adjunct) > room) {
      // Only a limit of a few kilobytes comes to this.
      adjunct.setSubject(isShort(adjunct.getSubject()) ? adjunct.getSubject() : null);
      adjunct.setAdjunctName(null);
      adjunct.setAdjunctVersion(null);
      adjunct.setLanguage(null);
    }
    room -= summarySize(adjunct);

    adjunct.setLinks(first(withMainLinkFirst(adjunct.getLinks()), room / 4, this::shorten));
    adjunct.setContacts(first(adjunct.getContacts(), room / 4, UnaryOperator.identity()));
    adjunct.setFacets(first(adjunct.getFacets(), room / 4, UnaryOperator.identity()));
    adjunct.setPlaces(first(adjunct.getPlaces(), room * 3 / 4, UnaryOperator.identity()));
    adjunct.setStatements(first(adjunct.getStatements(), room, this::shorten));
  }

  private static long summarySize(Adjunct adjunct) {
    return parts(adjunct).stream()
        .mapToLong(field -> field instanceof List<?> ? FIELD_BYTES : size(field))
        .sum();
  }

  private static List<Link> withMainLinkFirst(List<Link> links) {
    List<Link> sorted = new ArrayList<>(links);
    sorted.sort(Comparator.comparing(link -> !"alternate".equals(link.getRel())));
    return sorted;
  }

  /** Returns the first elements that fit a share of the room, without any that is long itself. */
  private <T> List<T> first(List<T> all, long share, UnaryOperator<T> shorten) {
    List<T> kept = new ArrayList<>();
    long used = 0;
    for (T element : all) {
      T shortened = shorten.apply(element);
      if (isShort(shortened)) {
        long size = size(shortened);
        if (used + size > share) {
          break;
        }
        used += size;
        kept.add(shortened);
      }
    }
    room -= used;
    return kept;
  }

  private @Nullable String shorten(@Nullable String text) {
    return text == null ? null : Truncation.abbreviate(text, maxText);
  }

  private Link shorten(Link link) {
    return new Link(link.getRel(), link.getHref(), shorten(link.getTitle()));
  }

  /** The start of a URL is another URL, and the start of a typed value is only text. */
  private Statement shorten(Statement statement) {
    if (statement.getResource() || isShort(statement.getObject())) {
      return statement;
    }
    return new Statement(
        statement.getSubject(),
        statement.getPredicate(),
        Truncation.abbreviate(statement.getObject(), maxText),
        false,
        null,
        statement.getLanguage());
  }

  private boolean isShort(@Nullable Object value) {
    return value instanceof String text
        ? text.length() <= maxText
        : parts(value).stream().allMatch(this::isShort);
  }

  private static long size(@Nullable Object value) {
    return FIELD_BYTES
        + (value instanceof String text
            ? Utf8.encode(text).length
            : parts(value).stream().mapToLong(AdjunctShrinker::size).sum());
  }

  private static List<?> parts(@Nullable Object value) {
    if (value instanceof IndexedRecord record) {
      return record.getSchema().getFields().stream().map(field -> record.get(field.pos())).toList();
    }
    return value instanceof List<?> list ? list : List.of();
  }
}
